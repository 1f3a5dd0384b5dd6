import { KeyedDraws, type Key } from "../kernel/generators.ts";
import { heap } from "../kernel/heap.ts";

const REQUESTS = 256;

/** Lists of standard normals. Each entry depends on the key, the path and its own place alone. */
export class NormalLists {
  private readonly draws: KeyedDraws;

  constructor(key: Key) {
    this.draws = new KeyedDraws(key, REQUESTS);
  }

  /** `list` tells several lists of one path apart. */
  fill(out: Float64Array, path: number, list: number = 0): Float64Array {
    const { draws } = this;
    for (let done = 0; done < out.length; done += 4 * REQUESTS) {
      const count = Math.min(4 * REQUESTS, out.length - done);
      const requests = (count + 3) >> 2;
      for (let request = 0; request < requests; request++) draws.ask(request, path, list, (done >> 2) + request, 0);
      draws.draw(requests);
      const { f32 } = heap;
      for (let i = 0; i < count; i++) out[done + i] = f32[draws.indexOf(i >> 2) + 4 * (i & 3)];
    }
    return out;
  }
}
