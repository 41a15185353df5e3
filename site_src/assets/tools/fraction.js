// Exact rational numbers of any size.
"use strict";

symatlas.Fraction = class Fraction {
  /** The denominator must be positive. */
  constructor(numerator, denominator = 1) {
    const [n, d] = [BigInt(numerator), BigInt(denominator)];
    let [divisor, rest] = [d, n < 0n ? -n : n];
    while (rest) [divisor, rest] = [rest, divisor % rest];
    this.n = n / divisor;
    this.d = d / divisor;
  }

  /** Of a whole number, or of a fraction. */
  static of(value) {
    return value instanceof Fraction ? value : new Fraction(value);
  }

  /** A plain number if it is whole, as nearly all elements of matrices are. */
  simplest() {
    return this.d === 1n && Number.isSafeInteger(Number(this.n)) ? Number(this.n) : this;
  }

  plus(other) {
    return new Fraction(this.n * other.d + other.n * this.d, this.d * other.d);
  }

  minus(other) {
    return this.plus(other.times(-1));
  }

  times(factor) {
    const { n, d } = Fraction.of(factor);
    return new Fraction(this.n * n, this.d * d);
  }

  over(whole) {
    return new Fraction(this.n, this.d * BigInt(whole));
  }

  abs() {
    return this.n < 0n ? this.times(-1) : this;
  }

  below(other) {
    return this.n * other.d < other.n * this.d;
  }

  /** Modulo 1, in [0, 1). */
  reduced() {
    return new Fraction(((this.n % this.d) + this.d) % this.d, this.d);
  }

  /** The nearest integer. */
  rounded() {
    const raised = this.plus(new Fraction(1, 2));
    return raised.minus(raised.reduced());
  }

  toString() {
    return this.d === 1n ? `${this.n}` : `${this.n}/${this.d}`;
  }

  /** Rounded to at most that many places. */
  toDecimal(places) {
    const digits = `${this.abs()
      .times(10n ** BigInt(places))
      .rounded()}`.padStart(places + 1, "0");
    const text = `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0+$/, "");
    return this.n < 0n ? `-${text}` : text;
  }
};
