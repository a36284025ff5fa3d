/** Calls the shop's API. Rejects unless the answer is a success. `browser.http` logs the request, with no call here. */
export async function call<Answer>(path: string, body?: object): Promise<Answer> {
  const response = await fetch(`/api${path}`, { method: body ? 'POST' : 'GET', body: body && JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.reason), { status: response.status });
  return answer;
}
