/** The value of an expression in the inspected page. Nothing where it throws. It cannot wait for a promise. */
export const evaluate = <Result>(code: string): Promise<Result | undefined> =>
  new Promise((resolve) => chrome.devtools.inspectedWindow.eval<Result>(code, (...[result]) => resolve(result)));
