/** What stops a parser, at an offset into the text that it reads. */
export class Slip extends Error {
  readonly at: number;

  constructor(message: string, at: number) {
    super(message);
    this.at = at;
  }
}
