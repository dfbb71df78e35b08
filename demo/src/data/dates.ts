/** Due dates are local midnights. */
export function daysFromToday(days: number): Date {
  const now = new Date()
  return new Date(now.getFullYear(), now.getMonth(), now.getDate() + days)
}

export function toInputValue(date: Date | null): string {
  if (!date || Number.isNaN(date.getTime())) return ''
  const pad = (n: number, length: number): string => String(n).padStart(length, '0')
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1, 2)}-${pad(date.getDate(), 2)}`
}

export function fromInputValue(text: string): Date | null {
  return text ? new Date(`${text}T00:00`) : null
}

const thisYear = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' })
const anyYear = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })

export function describeDay(date: Date): string {
  const near = ['Yesterday', 'Today', 'Tomorrow'].find(
    (_, i) => toInputValue(daysFromToday(i - 1)) === toInputValue(date),
  )
  return near ?? (date.getFullYear() === new Date().getFullYear() ? thisYear : anyYear).format(date)
}
