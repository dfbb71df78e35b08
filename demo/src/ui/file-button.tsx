import { type ReactElement, type ReactNode, useRef } from 'react'

interface Props {
  /** Of the hidden input. */
  readonly label: string
  readonly accept: string
  readonly isBusy?: boolean
  readonly onChoose: (file: File) => void
  readonly children: ReactNode
}

/** A button that asks for a file. The same file can be chosen twice in a row. */
export function FileButton({ label, accept, isBusy, onChoose, children }: Props): ReactElement {
  const picker = useRef<HTMLInputElement>(null)
  return (
    <>
      <button type="button" aria-disabled={isBusy} onClick={() => isBusy || picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label={label}
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0]
          if (file) onChoose(file)
          target.value = ''
        }}
      />
    </>
  )
}
