export function fillLocalStorage() {
  for (let size = 2 ** 22, n = 0; size >= 1; n++) {
    try {
      localStorage.setItem(String(n), ' '.repeat(size))
    } catch {
      size /= 2
    }
  }
}
