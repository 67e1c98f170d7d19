import type { ComponentChildren, VNode } from "preact";

/** A codicon by name: https://microsoft.github.io/vscode-codicons */
export function Icon({ name, spin }: { name: string; spin?: boolean }): VNode {
  return <span class={`codicon codicon-${name}${spin ? " codicon-modifier-spin" : ""}`} aria-hidden="true" />;
}

/** The bar at the top of a view: its children on the left, its buttons on the right. */
export function Toolbar({ children, buttons }: { children?: ComponentChildren; buttons?: ComponentChildren }): VNode {
  return (
    <header class="toolbar">
      <div class="toolbar-title">{children}</div>
      <div class="toolbar-buttons" role="toolbar">
        {buttons}
      </div>
    </header>
  );
}

interface ToolbarButtonProps {
  icon: string;
  /** The tooltip, and the name that a screen reader gives it. */
  label: string;
  onClick: () => void;
  /** Makes it a toggle. */
  pressed?: boolean;
  disabled?: boolean;
}

export function ToolbarButton({ icon, label, onClick, pressed, disabled }: ToolbarButtonProps): VNode {
  return (
    <button class="icon-button" title={label} aria-label={label} aria-pressed={pressed} {...{ onClick, disabled }}>
      <Icon name={icon} />
    </button>
  );
}

interface ButtonProps {
  onClick: () => void;
  icon?: string;
  secondary?: boolean;
  disabled?: boolean;
  children: ComponentChildren;
}

export function Button({ onClick, icon, secondary, disabled, children }: ButtonProps): VNode {
  return (
    <button class={secondary ? "button secondary" : "button"} {...{ onClick, disabled }}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
