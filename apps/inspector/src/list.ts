/** More rows than this cost more to draw than they tell. */
export const MOST_ROWS = 250;

const STEPS: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: -MOST_ROWS,
  End: MOST_ROWS,
};

export interface ListOptions<Item> {
  keyOf(item: Item): string;
  draw(item: Item): HTMLElement;
  /** Refreshes what may change in a row that keeps its key. */
  update?(row: HTMLElement, item: Item): void;
  onSelect(item: Item): void;
}

/** A listbox that draws only rows that are new. Focus stays on the box, so rows may come and go beneath it. */
export class List<Item> {
  readonly #box: HTMLElement;
  readonly #options: ListOptions<Item>;
  #rows = new Map<string, { item: Item; node: HTMLElement }>();
  #selectedKey: string | undefined;
  #rowsDrawn = 0;

  constructor(box: HTMLElement, options: ListOptions<Item>) {
    this.#box = box;
    this.#options = options;
    const pick = ({ target }: Event): void => {
      const row = [...this.#rows.values()].find(({ node }) => node.contains(target as Node));
      if (row && options.keyOf(row.item) !== this.#selectedKey) this.select(row.item);
    };
    // Under traffic, another row is beneath the pointer by the time that a click ends.
    box.addEventListener('mousedown', pick);
    box.addEventListener('click', (event) => event.detail === 0 && pick(event));
    box.addEventListener('keydown', (event) => this.#move(event));
  }

  show(items: readonly Item[]): void {
    const before = this.#rows;
    this.#rows = new Map(
      items.slice(0, MOST_ROWS).map((item) => {
        const key = this.#options.keyOf(item);
        return [key, { item, node: before.get(key)?.node ?? this.#draw(item) }];
      }),
    );
    for (const [key, { node }] of before) if (!this.#rows.has(key)) node.remove();
    let next = this.#box.firstElementChild;
    for (const { item, node } of this.#rows.values()) {
      this.#options.update?.(node, item);
      if (node === next) next = next.nextElementSibling;
      else this.#box.insertBefore(node, next);
    }
    this.#mark();
  }

  select(item: Item): void {
    this.#selectedKey = this.#options.keyOf(item);
    this.#mark()?.scrollIntoView({ block: 'nearest' });
    this.#options.onSelect(item);
  }

  #draw(item: Item): HTMLElement {
    const node = this.#options.draw(item);
    node.id = `${this.#box.id}-${this.#rowsDrawn++}`;
    node.role = 'option';
    return node;
  }

  #mark(): HTMLElement | undefined {
    const selected = this.#rows.get(this.#selectedKey ?? '')?.node;
    this.#box.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
    selected?.setAttribute('aria-selected', 'true');
    this.#box.setAttribute('aria-activedescendant', selected?.id ?? '');
    return selected;
  }

  #move(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const keys = [...this.#rows.keys()];
    const index = Math.max(0, Math.min(keys.length - 1, keys.indexOf(this.#selectedKey ?? '') + step));
    const row = this.#rows.get(keys[index] ?? '');
    if (row) this.select(row.item);
  }
}
