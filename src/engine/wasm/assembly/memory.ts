// Arrays are bare addresses. These read and write entry i of an array of doubles, integers or lane pairs.

export function real(array: usize, i: i32): f64 {
  return load<f64>(array + ((<usize>i) << 3));
}

export function setReal(array: usize, i: i32, value: f64): void {
  store<f64>(array + ((<usize>i) << 3), value);
}

export function int(array: usize, i: i32): i32 {
  return load<i32>(array + ((<usize>i) << 2));
}

export function setInt(array: usize, i: i32, value: i32): void {
  store<i32>(array + ((<usize>i) << 2), value);
}

export function pair(array: usize, i: i32): v128 {
  return v128.load(array + ((<usize>i) << 4));
}

export function setPair(array: usize, i: i32, value: v128): void {
  v128.store(array + ((<usize>i) << 4), value);
}

/** The address of entry i of an array of doubles. */
export function realAt(array: usize, i: i32): usize {
  return array + ((<usize>i) << 3);
}

/** The address of entry i of an array of lane pairs. */
export function pairAt(array: usize, i: i32): usize {
  return array + ((<usize>i) << 4);
}
