// Engines do not merge or hoist loads from memory, and a small kernel would spend most of its time on them.
import { FRAME, withOperands, type Place, type Statement } from "./statements.ts";

/** x86 has sixteen vector registers, and the computation needs some. */
const MOST_RESIDENT = 10;

const targetsOf = (s: Statement): Place[] => (s.kind === "loop" ? s.body.flatMap(targetsOf) : "to" in s ? [s.to] : []);

/** Loads at the start what is read from the frame, if it is little. */
function withFrameResident(statements: readonly Statement[], newLocal: () => Place): readonly Statement[] {
  const written = new Set(statements.flatMap(targetsOf));
  const resident = new Map<Place, Place>();
  const replace = (place: Place): Place => {
    if (place.pointer !== FRAME || written.has(place)) return place;
    if (!resident.has(place)) resident.set(place, {});
    return resident.get(place)!;
  };
  const rewrite = (s: Statement): Statement =>
    withOperands(s.kind === "loop" ? { ...s, body: s.body.map(rewrite) } : s, replace);
  const rewritten = statements.map(rewrite);
  if (resident.size > MOST_RESIDENT) return statements;
  const loads = [...resident].map(([from, to]): Statement => ({
    kind: "copy",
    from,
    to: Object.assign(to, newLocal()),
  }));
  return [...loads, ...rewritten];
}

/** Loads each cell of a table once in a stretch of straight code. */
function withSingleLoads(statements: readonly Statement[], newLocal: () => Place): Statement[] {
  const result: Statement[] = [];
  const loaded = new Map<Place, Place>();
  const load = (from: Place): Place => {
    if (from.pointer === undefined || from.pointer === FRAME) return from;
    if (!loaded.has(from)) {
      loaded.set(from, newLocal());
      result.push({ kind: "copy", from, to: loaded.get(from)! });
    }
    return loaded.get(from)!;
  };
  for (const s of statements) {
    result.push(withOperands(s, load));
    // Raw code may move a pointer or begin a loop.
    if (s.kind === "bytes") loaded.clear();
    else if ("to" in s) loaded.delete(s.to);
  }
  return result;
}

/** For code that calls no piece, as a piece may write to the frame. */
export function withFewerLoads(statements: readonly Statement[], newLocal: () => Place): readonly Statement[] {
  return withFrameResident(withSingleLoads(statements, newLocal), newLocal);
}
