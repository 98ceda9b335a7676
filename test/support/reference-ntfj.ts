/** NTFJ as the manual states it, with no thought for speed. It shares no code with the product. */
export class ReferenceNtfj {
  commands: string[] = [];
  /** For the original dialect: the command that each character leads to. */
  targets: number[] = [];
  /** Bottom first. */
  stack: number[];
  /** Beside each value, the step that made it; 0 for input. */
  madeAt: number[];
  site = 0;
  steps = 0;
  output = '';

  constructor(
    source: string,
    input: number[],
    readonly dialect = 'spec',
  ) {
    const known = `~#|^*@()$:/{}\`${dialect === 'spec' ? '%' : ''}`;
    for (const unit of source.replace(/\r\n/g, '\n').split('')) {
      this.targets.push(this.commands.length);
      if (known.includes(unit)) this.commands.push(unit);
    }
    this.stack = [...input].reverse();
    this.madeAt = input.map(() => 0);
  }

  get halted() {
    return this.site >= this.commands.length;
  }

  get top() {
    return this.stack.at(-1) ?? 0;
  }

  get state() {
    const { steps, site, stack, output } = this;
    return { steps, site, stack: [...stack], output };
  }

  get popsEmpty() {
    const command = this.commands[this.site];
    const pops = { '|': 2, '%': 2, '@': this.top > 1 ? 1 : 8 }[command] ?? Number('^*$:{}'.includes(command));
    return pops > this.stack.length;
  }

  get jumpsPastEnd() {
    return this.commands[this.site] === '^' && this.target(this.top) === this.commands.length;
  }

  step() {
    const command = this.commands[this.site++];
    this.steps++;
    if (command === '~' || command === '#') this.push(Number(command === '#'));
    if (command === '/') this.push(this.stack.length);
    if (command === '$') this.pop();
    if (command === '^') this.site = this.target(this.pop()[0]);
    if (command === '|') {
      const [[a], [b]] = [this.pop(), this.pop()];
      this.push([a, b].every((value) => value === 0 || value === 1) ? 1 - (a & b) : 255 - (a & b));
    }
    if (command === '*') {
      const [value] = this.pop();
      const isScalar = value >= 0 && value <= 0x10ffff && !(value >= 0xd800 && value <= 0xdfff);
      this.output += isScalar ? String.fromCodePoint(value) : '\ufffd';
    }
    if (command === '@' && this.top > 1) {
      for (const bit of (this.pop()[0] % 256).toString(2).padStart(8, '0')) this.push(Number(bit));
    } else if (command === '@') {
      this.push([1, 2, 4, 8, 16, 32, 64, 128].reduce((sum, weight) => sum + weight * this.pop()[0], 0));
    }
    if (command === '(' && this.top === 0)
      this.site = this.commands.indexOf(')', this.site) + 1 || this.commands.length;
    if (command === ':' || command === '%') {
      const first = this.pop();
      const second = command === ':' ? first : this.pop();
      this.push(...first);
      this.push(...second);
    }
    if (command === '{' || command === '}') {
      const times = Math.max(0, this.pop()[0]) % this.stack.length || 0;
      for (const list of [this.stack, this.madeAt]) {
        if (command === '{') list.push(...list.splice(0, times));
        else list.unshift(...list.splice(list.length - times));
      }
    }
  }

  private target(operand: number) {
    const index = Math.max(0, operand);
    return Math.min(
      this.commands.length,
      this.dialect === 'spec' ? index : (this.targets[index] ?? Infinity),
    );
  }

  private push(value: number, madeAt = this.steps) {
    this.stack.push(value | 0);
    this.madeAt.push(madeAt);
  }

  private pop(): [number, number] {
    return [this.stack.pop() ?? 0, this.madeAt.pop() ?? this.steps];
  }
}
