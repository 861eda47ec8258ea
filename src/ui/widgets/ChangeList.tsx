import type { ReactNode } from "react";
import type { Difference } from "../../instance/diff.ts";
import { isObject } from "../../instance/json.ts";
import { horizonOf } from "../../instance/time.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { Button } from "./Button.tsx";
import { describeDifference } from "../../study/wording/describe-difference.ts";
import { Icon } from "./Icon.tsx";
import { VirtualList } from "./VirtualList.tsx";

interface ChangeListProps {
  readonly differences: readonly Difference[];
  /** Makes each place a link. */
  readonly onShow?: (difference: Difference) => void;
  readonly onRevert?: (difference: Difference) => void;
}

/** Differences between two instances, old beside new. */
export function ChangeList({ differences, onShow, onRevert }: ChangeListProps): ReactNode {
  const horizon = horizonOf(useDoc());
  return (
    <VirtualList label="Differences" items={differences}>
      {(difference) => {
        const place = difference.path.join(" › ") || "Sections";
        const { detail, before, after } = describeDifference(difference, horizon);
        // A whole device has no other side to be compared with, and needs the room.
        const isWhole =
          isObject(difference.before ?? difference.after) &&
          (difference.before === undefined || difference.after === undefined);
        return (
          <>
            <span className="change-place truncate" title={`${place} ${detail}`}>
              {onShow ? (
                <button type="button" className="link" onClick={() => onShow(difference)}>
                  {place}
                </button>
              ) : (
                place
              )}{" "}
              <span className="muted">{detail}</span>
            </span>
            {isWhole ? (
              <span
                className="change-whole truncate muted"
                title={difference.after ? after : before}
              >
                {difference.after ? after : before}
              </span>
            ) : (
              <>
                <del className="change-value truncate muted" title={before}>
                  {before}
                </del>
                <Icon name="arrow-right" size={12} className="muted" />
                <ins className="change-value truncate" title={after}>
                  {after}
                </ins>
              </>
            )}
            {onRevert && (
              <Button
                compact
                variant="quiet"
                icon="undo"
                aria-label={`Revert ${place}`}
                onClick={() => onRevert(difference)}
              >
                Revert
              </Button>
            )}
          </>
        );
      }}
    </VirtualList>
  );
}
