import type { JSX } from 'preact';

interface Props<Value> {
  label: string;
  value: Value;
  /** Each value with its title, and the heading that it stands under. */
  options: (readonly [value: Value, title: string, group?: string])[];
  onPick(value: NoInfer<Value>): void;
}

export function Picker<Value extends string>({ label, value, options, onPick }: Props<Value>): JSX.Element {
  const optionsIn = (group?: string): JSX.Element[] =>
    options
      .filter((option) => option[2] === group)
      .map(([option, title]) => (
        <option key={option} value={option}>
          {title}
        </option>
      ));
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={(event) => onPick(event.currentTarget.value as Value)}
    >
      {[...new Set(options.map(([, , group]) => group))].map((group) =>
        group === undefined ? (
          optionsIn()
        ) : (
          <optgroup key={group} label={group}>
            {optionsIn(group)}
          </optgroup>
        ),
      )}
    </select>
  );
}
