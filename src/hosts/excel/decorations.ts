import { codeOf, EDITING } from "./run";

/** Queues one change to a sheet. */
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

  /**
   * For touches that may be repeated: all in one request and, if Excel refuses that, by halves. Returns those that it
   * refused.
   */
  async attemptAll(kind: string, touches: Touch[]): Promise<Touch[]> {
    if (touches.length === 0 || (await this.takes(() => touches.forEach((touch) => touch())))) return [];
    if (touches.length === 1) {
      this.refused.add(kind);
      return touches;
    }
    const half = touches.length >> 1;
    const first = await this.attemptAll(kind, touches.slice(0, half));
    return [...first, ...(await this.attemptAll(kind, touches.slice(half)))];
  }

  private async takes(work: () => void | Promise<void>): Promise<boolean> {
    try {
      await work();
      await this.context.sync();
      return true;
    } catch (error) {
      // These would refuse all that follows, and say nothing about this decoration.
      if (codeOf(error) === EDITING || codeOf(error) === "UndoNotSupported") throw error;
      return false;
    }
  }
}
