// What a view shows in place of its content, or above it.
import type { ComponentChildren, VNode } from "preact";
import { Icon } from "./controls";

interface StateProps {
  title: string;
  /** What to do about it: a sentence, a button. */
  children?: ComponentChildren;
}

/** The icon `loading` spins. */
export function EmptyState({ icon, title, children }: StateProps & { icon: string }): VNode {
  return (
    <div class="state" role="status">
      <Icon name={icon} spin={icon === "loading"} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function ErrorState({ title, children }: StateProps): VNode {
  return (
    <div class="state error" role="alert">
      <Icon name="error" />
      <h2>{title}</h2>
      {children}
    </div>
  );
}

interface BannerProps {
  kind: "info" | "warning" | "error";
  action?: ComponentChildren;
  children: ComponentChildren;
}

/** One line above content that is still worth showing, such as a stale result. */
export function Banner({ kind, action, children }: BannerProps): VNode {
  return (
    <div class={`banner ${kind}`} role={kind === "error" ? "alert" : "status"}>
      <Icon name={kind} />
      <span class="banner-text">{children}</span>
      {action}
    </div>
  );
}
