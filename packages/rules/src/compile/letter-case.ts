/** How a part of the request is normalised, so that the text it is compared with can be too. */
export interface LetterCase {
  readonly fold: (text: string) => string;
  readonly regexIgnoresCase: boolean;
}

export const AS_WRITTEN: LetterCase = { fold: (text) => text, regexIgnoresCase: false };

export const UPPER: LetterCase = { fold: (text) => text.toUpperCase(), regexIgnoresCase: true };

/** Also drops the brackets of an IPv6 address, as a request's host does. */
export const LOWER: LetterCase = {
  fold: (text) => text.toLowerCase().replace(/^\[(.*)\]$/, '$1'),
  regexIgnoresCase: false,
};
