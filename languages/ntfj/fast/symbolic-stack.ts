// A stack whose middle is unknown, for symbolic execution. Commands take values from its two ends and put new ones
// there, so running them on it gives their net effect on any stack that is deep enough.

/** A constant, or something computed from the stack as it was when the trace began. */
export type Value = number | Computed;

/** `isBit` turns true if the trace comes to assume so. */
export type Computed = { readonly id: number; isBit: boolean } & Recipe;

export type Recipe =
  | { readonly kind: 'fromTop' | 'fromBottom'; readonly index: number }
  /** The command `ahead` sites after the trace's first. It is FALSE or TRUE, whose numbers are the bits that they push. */
  | { readonly kind: 'command'; readonly ahead: number }
  | { readonly kind: 'depth'; readonly plus: number }
  | { readonly kind: 'nand'; readonly a: Value; readonly b: Value; readonly ofBits: boolean }
  | { readonly kind: 'bit'; readonly of: Value; readonly bit: number }
  /** The sum of `parts[i] << i`: the first part is the lowest bit. */
  | { readonly kind: 'pack'; readonly parts: readonly Value[] };

export interface Rotation {
  readonly by: Value;
  readonly reverse: boolean;
}

/** The two ends of a symbolic stack at one time. */
export type StackEnds = Pick<SymbolicStack, 'top' | 'bottom' | 'takenFromTop' | 'takenFromBottom' | 'growth'>;

export class SymbolicStack {
  readonly computed: Computed[] = [];
  /** What has been put on each end, innermost first. */
  readonly top: Value[] = [];
  readonly bottom: Value[] = [];
  takenFromTop = 0;
  takenFromBottom = 0;
  /** The most that the stack has grown at any point. */
  peak = 0;
  /** The middle ran out, so the result holds only for a stack of exactly `depth`. */
  isExact = false;
  /** A pop found nothing at all. */
  underflowed = false;

  /** `depth` is that of the real stack now. */
  constructor(private readonly depth: number) {}

  get growth(): number {
    return this.top.length + this.bottom.length - this.takenFromTop - this.takenFromBottom;
  }

  /** How many values it works out and stores. */
  get size(): number {
    return this.computed.length + this.top.length + this.bottom.length;
  }

  /** The depth that the stack must have at the start: at least this, or if `isExact` exactly this. */
  get neededDepth(): number {
    return this.takenFromTop + this.takenFromBottom;
  }

  copyEnds(): StackEnds {
    const { top, bottom, takenFromTop, takenFromBottom, growth } = this;
    return { top: [...top], bottom: [...bottom], takenFromTop, takenFromBottom, growth };
  }

  compute(recipe: Recipe, isBit = false): Computed {
    const value = { ...recipe, id: this.computed.length, isBit };
    this.computed.push(value);
    return value;
  }

  push(value: Value): void {
    this.top.push(value);
    this.peak = Math.max(this.peak, this.growth);
  }

  pop(): Value {
    const value = this.takeTop();
    this.underflowed ||= value === undefined;
    return value ?? 0;
  }

  peek(): Value {
    const value = this.takeTop();
    if (value !== undefined) this.top.push(value);
    return value ?? 0;
  }

  length(): Value {
    return this.isExact ? this.depth + this.growth : this.compute({ kind: 'depth', plus: this.growth });
  }

  rotate(by: number, reverse: boolean): void {
    for (let moved = 0; moved < by; moved++) {
      const value = reverse ? this.takeTop() : this.takeBottom();
      if (value !== undefined) (reverse ? this.bottom : this.top).push(value);
    }
  }

  private takeBottom(): Value | undefined {
    return this.bottom.pop() ?? this.takeMiddle('fromBottom') ?? this.top.shift();
  }

  private takeTop(): Value | undefined {
    return this.top.pop() ?? this.takeMiddle('fromTop') ?? this.bottom.shift();
  }

  private takeMiddle(kind: 'fromTop' | 'fromBottom'): Value | undefined {
    this.isExact ||= this.neededDepth === this.depth;
    if (this.isExact) return undefined;
    return this.compute({ kind, index: kind === 'fromTop' ? this.takenFromTop++ : this.takenFromBottom++ });
  }
}

export function isBit(value: Value): boolean {
  return typeof value === 'number' ? value >>> 1 === 0 : value.isBit;
}
