// The data that cli/report/*.c writes, and the shapes that the scripts share.

interface Outline {
    command: string;
    topic: string | null;
    version: string;
    facts: [label: string, value: string][];
    claims: Claim[];
}

interface Claim {
    name: string;
    statement: string;
    verdict: string;
    scope: string;
    detail: string | null;
    evidence: string | null;
    expected: string | null;
}

interface Axis {
    kind: "numbers" | "clock" | "dates";
    ticksPerUnit: string;
    offset: number;
    /** Present if the offset may change. Times are `origin` seconds behind UTC. */
    zone?: { name: string; origin: number };
}

interface Run {
    allocator: string;
    ruling: "kept" | "broken" | "undecided" | "unchecked";
    steps: number;
    accepted: number;
    refused: number;
    deleted: number;
    moves: number;
    mostMoves: number;
    fault?: { property: string; detail: string; step: number };
}

/** The first line of a playback. */
interface Summary {
    label: string;
    /** An index into the outline's claims, or -1. */
    claim: number;
    axis: Axis;
    notes: string[];
    /** What a table calls its processors, unless it numbers them from 0. */
    labels?: string[];
    /** Absent when the playback shows an instance and no allocator. */
    run?: Run;
}

/** Exact ticks, such as "12" or "7/3", with the user's wording if that differs. */
type Time = string | [ticks: string, words: string];

interface Place {
    slot: Time;
    processor: number;
}

interface Task {
    id: string;
    name: string;
    start: Time;
    end: Time;
    length: Time;
    place?: Place;
    pinned?: boolean;
}

/** Each later line of a playback. */
interface Step {
    op: "state" | "insert" | "load" | "delete" | "update" | "pin" | "unpin" | "close";
    /** Of an operation, from 1. */
    number?: number;
    /** state: the whole schedule. With `gamma`, every length is stretched by that. */
    processors?: number;
    tasks?: Task[];
    gamma?: string;
    /** insert, load, update */
    task?: Task;
    /** close: the one time that it closes. state: those near its tasks. */
    closed?: { start: Time; end: Time }[];
    /** The rules in force, each only if it is set. */
    now?: Time;
    grid?: Time;
    buffer?: Time;
    /** delete, pin, unpin */
    id?: string;
    name?: string;
    refusal?: string;
    moves?: { id: string; place: Place }[];
    moveCount?: number;
    /** Null if none is promised. Absent if it was not worked out. */
    bound?: number | null;
    tight?: string[];
    why?: string;
}

/** A stretch of time, in fine ticks (see FINE). */
interface Span {
    from: bigint;
    to: bigint;
}

/** A task as it stands at one step. A refused one has no place, and its slot is its length. */
interface Piece {
    task: Task;
    place?: Place;
    window: Span;
    slot: Span;
}

type Role = "plain" | "new" | "moved" | "tight" | "wrong" | "gone";

/** Everything that is drawn for one step. */
interface Scene {
    step: Step;
    processors: number;
    labels: string[];
    pieces: Piece[];
    closed: Span[];
    /** Of the tasks that are not plain, by id. */
    roles: Map<string, Role>;
    moves: { before: Piece; after: Piece }[];
    refused?: Piece;
    deleted?: Piece;
    spot?: { span: Span; role: Role };
    /** What the step touched. */
    focus?: Span;
}

/** Turns fine ticks into pixels. */
type Ruler = (time: bigint) => number;
