import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.tsx';

interface IconButtonProps {
  icon: IconName;
  label: string;
  onClick(event: MouseEvent): void;
  pressed?: boolean;
  disabled?: boolean;
  tabIndex?: number;
}

export const IconButton = ({ icon, label, pressed, ...rest }: IconButtonProps): VNode => (
  <button type="button" class="icon-button" title={label} aria-label={label} aria-pressed={pressed} {...rest}>
    <Icon name={icon} />
  </button>
);

interface ButtonProps {
  onClick(event: MouseEvent): void;
  children: ComponentChildren;
  kind?: 'primary' | 'danger' | 'link';
  pressed?: boolean;
  disabled?: boolean;
  title?: string;
}

export const Button = ({ kind, pressed, ...rest }: ButtonProps): VNode => (
  <button type="button" class={kind === 'link' ? kind : `button ${kind ?? ''}`} aria-pressed={pressed} {...rest} />
);

interface ChipProps {
  text: string;
  title?: string;
  class?: string;
  onRemove?: (() => void) | undefined;
  /** Further buttons. */
  children?: ComponentChildren;
}

export const Chip = ({ text, title = text, class: kind = '', onRemove, children }: ChipProps): VNode => (
  <span class={`chip ${kind}`}>
    <span class="clipped" title={title}>
      {text}
    </span>
    {children}
    {onRemove && <IconButton icon="close" label={`Remove "${text}"`} onClick={onRemove} />}
  </span>
);

interface CheckboxProps {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ComponentChildren;
  disabled?: boolean;
  title?: string;
}

export const Checkbox = ({ checked, onChange, children, disabled, title }: CheckboxProps): VNode => (
  <label class="checkbox" title={title}>
    <input
      type="checkbox"
      checked={checked}
      disabled={disabled}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
    {children}
  </label>
);

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  /** A value, or a value and its text. */
  options: readonly (Value | readonly [Value, string])[];
  onChange(value: Value): void;
  onMouseDown?(event: MouseEvent): void;
  onKeyDown?(event: KeyboardEvent): void;
  disabled?: boolean;
  tabIndex?: number;
}

export const Select = <Value extends string>({ label, options, onChange, ...rest }: SelectProps<Value>): VNode => (
  <select aria-label={label} onChange={(event) => onChange(event.currentTarget.value as Value)} {...rest}>
    {options.map((option) => {
      const [value, text] = typeof option === 'string' ? [option, option] : option;
      return (
        <option key={value} value={value}>
          {text}
        </option>
      );
    })}
  </select>
);
