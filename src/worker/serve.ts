import { replyTo, type Request, type Tasks } from "../compute/task";
import { onMilestone } from "../numerics/workMeter";

/** Makes this worker answer requests for some tasks. */
export function serve(tasks: Tasks): void {
  onMilestone((doing, share) => self.postMessage({ doing, share }));
  self.onmessage = ({ data }: MessageEvent<Request>): void => self.postMessage(replyTo(tasks, data));
}
