/** The `nth` of the 32-bit integers at `array`. */
export function intAt(array: usize, nth: i32): i32 {
  return load<i32>(array + (usize(nth) << 2));
}

export function setInt(array: usize, nth: i32, value: i32): void {
  store<i32>(array + (usize(nth) << 2), value);
}

/** Returns where the copy ends. It reads and writes up to 16 bytes beyond, for which the caller leaves room. */
export function copy(to: usize, from: usize, length: usize): usize {
  v128.store(to, v128.load(from));
  for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(from + done));
  return to + length;
}
