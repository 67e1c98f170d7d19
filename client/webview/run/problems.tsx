import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Diagnostic } from "../../../server/src/protocol/result";
import { formatNumber } from "../../src/runs/numbers";
import type { Run } from "../../src/runs/run-state";
import { Icon } from "../shared/controls";
import { host } from "./host";
import { Link, usePrinting } from "./parts";
import { problemGroups } from "./problem-groups";

/** Messages quote the language between backticks. */
function Message({ text }: { text: string }): VNode {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</>;
}

function Group({ problems }: { problems: Diagnostic[] }): VNode {
  const printing = usePrinting();
  const [isOpen, setOpen] = useState(printing);
  const listed = isOpen ? problems : problems.slice(0, 1);
  const more = problems.length - listed.length;
  return (
    <>
      {listed.map(({ severity, message, line, code }) => (
        <li class={severity}>
          {printing ? <strong>{severity === "error" ? "Error" : "Warning"}</strong> : <Icon name={severity} />}
          <span>
            <Message text={message} /> <Link onClick={() => host.post({ kind: "reveal", line })}>line&nbsp;{line}</Link>{" "}
            <span class="muted nowrap">{code}</span>{" "}
            {more > 0 && <Link onClick={() => setOpen(true)}>{formatNumber(more)} more like this</Link>}
          </span>
        </li>
      ))}
    </>
  );
}

export function Problems({ run }: { run: Run }): VNode | null {
  const groups = problemGroups(run);
  if (groups.length === 0) return null;
  return (
    <ul class="problems" aria-label="Problems">
      {groups.map((problems) => (
        <Group key={`${run.id} ${problems[0].code} ${problems[0].line}`} problems={problems} />
      ))}
    </ul>
  );
}
