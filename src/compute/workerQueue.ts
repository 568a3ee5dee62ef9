import type { Milestone } from "../numerics/workMeter";
import type { Reply, Request, Word } from "./task";

export class Cancelled extends Error {}

/** The part of a Web Worker that the queue uses. */
export type Thread = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror">;

export interface Job<T> {
  result: Promise<T>;
  /** Stops the work. `result` then rejects with Cancelled. */
  cancel(): void;
}

interface Waiting {
  request: Request;
  report?: Milestone;
  /** Undefined means that no worker can be had. */
  resolve(reply: Reply | undefined): void;
}

/** Hands requests to one worker in turn. A worker cannot be interrupted, so cancelling its request replaces it. */
export class WorkerQueue {
  private thread?: Thread;
  private waiting: Waiting[] = [];

  /** A cancelled request may run on for `graceMs`, since a new worker starts cold and has forgotten all its results. */
  constructor(
    private readonly start: () => Thread,
    private readonly graceMs = 0,
  ) {}

  submit(request: Request, report?: Milestone): Job<Reply | undefined> {
    let cancel = (): void => undefined;
    const result = new Promise<Reply | undefined>((resolve, reject) => {
      const entry = { request, report, resolve };
      cancel = () => {
        const place = this.waiting.indexOf(entry);
        if (place < 0) return;
        reject(new Cancelled());
        if (place > 0) this.waiting.splice(place, 1);
        else if (this.graceMs === 0) this.abandon(entry);
        else setTimeout(() => this.abandon(entry), this.graceMs);
      };
      if (this.waiting.push(entry) === 1) this.sendNext();
    });
    return { result, cancel };
  }

  private abandon(entry: Waiting): void {
    if (this.waiting[0] !== entry) return;
    this.waiting.shift();
    this.stop();
    // Excel cancels whole columns at once: let those go before a new worker starts.
    setTimeout(() => this.thread ?? this.sendNext());
  }

  private sendNext(): void {
    if (this.waiting.length === 0) return;
    try {
      this.thread ??= this.start();
      this.thread.onmessage = ({ data }: MessageEvent<Reply | Word>) => {
        if ("doing" in data) return this.waiting[0]?.report?.(data.doing, data.share);
        this.waiting.shift()?.resolve(data);
        this.sendNext();
      };
      this.thread.onerror = () => this.giveUp();
      this.thread.postMessage(this.waiting[0].request);
    } catch {
      this.giveUp();
    }
  }

  private giveUp(): void {
    this.stop();
    for (const { resolve } of this.waiting.splice(0)) resolve(undefined);
  }

  private stop(): void {
    if (!this.thread) return;
    this.thread.onmessage = this.thread.onerror = null;
    this.thread.terminate();
    this.thread = undefined;
  }
}
