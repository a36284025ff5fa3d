import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { type Suggestions, suggest } from '../../engine/query/suggest.ts';
import { usePanel } from '../use-panel.ts';

const optionId = (index: number): string => `suggestion-${index}`;

/** The search, with the field names and values that could finish the word being typed. */
export function SearchBox(): VNode {
  const { stream, layout } = usePanel();
  const { filters } = stream;
  const input = useRef<HTMLInputElement>(null);
  const [offer, setOffer] = useState<Suggestions & { active: number }>();
  const words = offer?.words ?? [];
  const active = offer?.active ?? -1;

  /** Between two terms, every field would do, so those are listed only when asked for. */
  function offerAtCaret(isAsked: boolean): void {
    const { value, selectionStart } = input.current as HTMLInputElement;
    const caret = selectionStart ?? value.length;
    const isInTerm = /[^\s(-]$/.test(value.slice(0, caret));
    setOffer(
      isAsked || isInTerm ? { ...suggest(value, caret, stream.log.value), active: isAsked ? 0 : -1 } : undefined,
    );
  }

  function accept(word: string): void {
    const box = input.current as HTMLInputElement;
    if (offer) box.setRangeText(word, ...offer.span, 'end');
    filters.setSearch(box.value);
    offerAtCaret(false);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const chosen = words[active];
    if (event.isComposing) return;
    if (key === 'Enter' && chosen === undefined) layout.focus('list');
    else if (!offer || !words.length) {
      if (key !== 'ArrowDown') return;
      offerAtCaret(true);
    } else if (key === 'ArrowDown') setOffer({ ...offer, active: (active + 1) % words.length });
    else if (key === 'ArrowUp') setOffer({ ...offer, active: (active > 0 ? active : words.length) - 1 });
    else if (chosen !== undefined && (key === 'Enter' || key === 'Tab')) accept(chosen);
    else if (key === 'Escape') setOffer(undefined);
    else {
      // What was offered was for the word at the caret.
      if (/^(Arrow|Home|End)/.test(key)) setOffer(undefined);
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div class="search">
      <input
        ref={input}
        type="search"
        aria-label="Search"
        aria-invalid={!!filters.query.value.problem}
        aria-describedby="search-hint"
        aria-autocomplete="list"
        aria-controls={words.length ? 'suggestions' : undefined}
        aria-activedescendant={words[active] === undefined ? undefined : optionId(active)}
        placeholder="Search: text  status>=500  level>=warn  logger:shop*  a OR b  -exclude  /regex/"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={filters.search.value}
        onInput={({ currentTarget }) => {
          filters.setSearch(currentTarget.value);
          offerAtCaret(false);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setOffer(undefined)}
      />
      {words.length > 0 && (
        <div id="suggestions" class="popup mono" role="listbox" aria-label="Suggestions">
          {words.map((word, index) => (
            <button
              key={word}
              id={optionId(index)}
              type="button"
              role="option"
              class="clipped"
              tabIndex={-1}
              aria-selected={index === active}
              // The box keeps the focus.
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => accept(word)}
            >
              {word}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
