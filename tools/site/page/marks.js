// Joining two progress logs, so that each exercise has its newest mark.
// armaedu/practice/record.py describes the lines.

export const PROGRESS = "armaedu-progress.txt";
const HEADER = "armaedu progress, format 1";
const MARK = /^([a-z0-9-]+) (right|nearly|wrong|wrong kind)$/;
const DATED = /^at-(\d+)-(sheet|fresh)-(\S+) (.+)$/;
const JUST_AFTER = 0.5; // ms; a release that writes no dates changed the mark after its last date

const linesOf = (log) => log.split("\n").map((line) => line.trim());

// A Map from each exercise to its `marks` in order, and the `time` of the last one (0 if unknown).
function exercisesIn(lines) {
  const marks = new Map();
  const latest = new Map();
  for (const line of lines.filter((line) => MARK.test(line))) {
    if (DATED.test(line)) {
      const [, time, place, id, mark] = line.match(DATED);
      const isLatest = Number(time) >= (latest.get(id)?.time ?? 0);
      if (place === "sheet" && isLatest) latest.set(id, { time: Number(time), mark });
    } else {
      const [, id, mark] = line.match(MARK);
      marks.set(id, [...(marks.get(id) ?? []), mark]);
    }
  }
  const exercises = new Map();
  for (const [id, list] of marks) {
    const dated = latest.get(id);
    let time = dated?.time ?? 0;
    if (dated && dated.mark !== list.at(-1)) time += JUST_AFTER;
    exercises.set(id, { marks: list, time });
  }
  return exercises;
}

// Whether `whole` has all the marks of `part`, in their order.
function holds(whole, part) {
  let found = 0;
  for (const mark of whole) {
    if (mark === part[found]) found += 1;
  }
  return found === part.length;
}

// Without dates, the log that continues the other is the newer. If neither does, a right answer counts.
function isNewer(their, my) {
  if (their.time !== my.time) return their.time > my.time;
  if (holds(my.marks, their.marks)) return false;
  return holds(their.marks, my.marks) || their.marks.at(-1) === "right";
}

// My log, with lines added for what is new in theirs.
export function joinLogs(mine, theirs) {
  const [myLines, theirLines] = [linesOf(mine), linesOf(theirs)];
  const isLaterFormat = (line) => line.startsWith("armaedu progress, format") && line !== HEADER;
  if ([...myLines, ...theirLines].some(isLaterFormat)) throw new Error("The marks come from a newer armaedu.");

  const known = new Set(myLines);
  const added = [...new Set(theirLines)].filter((line) => MARK.test(line) && DATED.test(line) && !known.has(line));
  const myExercises = exercisesIn(myLines);
  for (const [id, their] of exercisesIn(theirLines)) {
    const my = myExercises.get(id);
    if (!my || isNewer(their, my)) added.push(...their.marks.map((mark) => `${id} ${mark}`));
  }
  if (!added.length) return mine;
  if (!known.has(HEADER)) added.unshift(HEADER);
  const ending = mine && !mine.endsWith("\n") ? "\n" : "";
  return `${mine}${ending}${added.join("\n")}\n`;
}
