import type { ReactNode } from "react";

export type Tile = [label: string, figure: string, remark?: string, isBadNews?: boolean];

/** A few headline figures. One that is false is left out. */
export function Tiles({ tiles }: { tiles: (Tile | false)[] }): ReactNode {
  return (
    <dl className="tiles">
      {tiles.map(
        (tile) =>
          tile && (
            <div key={tile[0]}>
              <dt>{tile[0]}</dt>
              <dd className={tile[3] ? "bad" : undefined}>
                {tile[1]}
                {tile[2] && <span className="hint">{tile[2]}</span>}
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}
