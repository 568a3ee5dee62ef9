import { codeOf, EDITING, isUndoRefused } from "./run";

/** Queues one change to a sheet's look. */
export type Touch = () => void;

/** Work whose failure spoils only itself. It remembers which kinds Excel refused. */
export class Decorator {
  readonly refused = new Set<string>();

  constructor(private readonly context: Excel.RequestContext) {}

  /** Returns whether Excel took it. */
  async attempt(kind: string, work: () => void | Promise<void>): Promise<boolean> {
    const took = await this.takes(work);
    if (!took) this.refused.add(kind);
    return took;
  }

  /** For touches that may be repeated: all in one request and, if Excel refuses that, by halves. */
  async attemptAll(kind: string, touches: Touch[]): Promise<void> {
    if (touches.length === 0 || (await this.takes(() => touches.forEach((touch) => touch())))) return;
    if (touches.length === 1) return void this.refused.add(kind);
    const half = touches.length >> 1;
    await this.attemptAll(kind, touches.slice(0, half));
    await this.attemptAll(kind, touches.slice(half));
  }

  private async takes(work: () => void | Promise<void>): Promise<boolean> {
    try {
      await work();
      await this.context.sync();
      return true;
    } catch (error) {
      // These would refuse all that follows, and say nothing about this decoration.
      if (codeOf(error) === EDITING || isUndoRefused(error)) throw error;
      return false;
    }
  }
}
