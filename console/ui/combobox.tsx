import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import type { Matches, Named, SearchKind } from '../data/api.js';
import { useRemote } from '../data/remote.js';
import { Icon } from './icon.js';

interface Props {
  readonly label: string;
  /** What the box shows while nobody is typing in it. */
  readonly shown: string;
  readonly placeholder?: string;
  /** Options come from the server's search, or from this list. */
  readonly source: SearchKind | readonly Named[];
  /** An option, or else the text as it was typed. It is empty if the box was cleared. */
  onChoose(choice: Named): void;
}

/** https://www.w3.org/WAI/ARIA/apg/patterns/combobox/ */
export function Combobox({ label, shown, placeholder, source, onChoose }: Props): JSX.Element {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const { options, note } = useOptions(source, typed ?? '', isOpen);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  const close = (choice?: Named): void => {
    if (choice) onChoose(choice);
    setTyped(undefined);
    setOpen(false);
    setActive(-1);
  };
  const asTyped = (): Named | undefined => {
    const text = typed?.trim();
    if (text === undefined || text === shown) return undefined;
    const same = options.filter((option) => option.label === text);
    return (same.length === 1 ? same[0] : undefined) ?? { id: text, label: text };
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const next = event.key === 'ArrowDown' ? active + 1 : Math.max(active, 0) - 1;
      setOpen(true);
      setActive(options.length > 0 ? (next + options.length) % options.length : 0);
    } else if (event.key === 'Enter') {
      // A search wants its best match, but a new value may well be a part of an old one.
      const best = typed && typeof source === 'string' ? options[0] : undefined;
      close((isOpen ? options[active] : undefined) ?? best ?? asTyped());
    } else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
  };

  return (
    <div class="combobox">
      <input
        type="text"
        role="combobox"
        aria-label={label}
        aria-expanded={isOpen}
        aria-controls={id}
        aria-autocomplete="list"
        aria-activedescendant={isOpen && options[active] ? `${id}-${active}` : undefined}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        placeholder={placeholder}
        value={typed ?? shown}
        onFocus={(event) => event.currentTarget.select()}
        onClick={() => setOpen(true)}
        onInput={(event) => {
          setTyped(event.currentTarget.value);
          setOpen(true);
          setActive(-1);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => close(asTyped())}
      />
      <Icon name="down" />
      {/* Pressing on the list must not take the focus from the box, which would close it before the click. */}
      <div
        class="options"
        role="listbox"
        id={id}
        tabIndex={-1}
        aria-label={label}
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {isOpen &&
          options.map((option, index) => (
            <button
              type="button"
              role="option"
              key={option.id}
              id={`${id}-${index}`}
              tabIndex={-1}
              aria-selected={index === active}
              onClick={() => close(option)}
            >
              {option.label}
              {option.name && <small>{option.name}</small>}
            </button>
          ))}
        {isOpen && note && <p>{note}</p>}
      </div>
    </div>
  );
}

function useOptions(
  source: Props['source'],
  text: string,
  isOpen: boolean,
): { options: readonly Named[]; note?: string } {
  const isSearch = typeof source === 'string';
  const search = isSearch && isOpen ? { path: 'console/search', query: { kind: source, text } } : undefined;
  const { data, error, isLoading } = useRemote<Matches>(search, { delay: text ? 80 : 0 });
  const holdsText = ({ label }: Named): boolean => label.toLowerCase().includes(text.trim().toLowerCase());
  if (!isSearch) {
    const options = source.filter(holdsText);
    return options.length > 0 ? { options } : { options, note: 'Type a value, then press Enter.' };
  }
  if (error) return { options: [], note: error.message };
  // Until the answer comes, Enter must not choose a match for what was typed before.
  const options = (data?.matches ?? []).filter((option) => !isLoading || holdsText(option));
  if (options.length === 0) return { options, note: isLoading ? 'Searching…' : 'Nothing matches. Try another name.' };
  return data?.hasMore ? { options, note: 'There are more. Keep typing.' } : { options };
}
