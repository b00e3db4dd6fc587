import { type ReactNode, useEffect, useRef } from 'react'
import { EditArticle, NewArticle } from './article-editors.js'
import { ArticleList } from './article-list.js'
import { ArticlePage } from './article-page.js'
import { useAddress, useIsOnline } from './browser.js'
import { Switches } from './mock/switches.js'

function pageAt({ pathname, searchParams }: URL): ReactNode {
  const [, section, id, action] = pathname.split('/')
  if (section === 'new') return <NewArticle />
  if (!id) return <ArticleList search={searchParams} />
  return action === 'edit' ? <EditArticle id={id} /> : <ArticlePage id={id} />
}

export function App(): ReactNode {
  const address = useAddress()
  const isOnline = useIsOnline()
  const main = useRef<HTMLElement>(null)
  // The keyboard goes on from the top of the page when what had the focus is gone.
  useEffect(() => {
    const observer = new MutationObserver(() => {
      if (document.activeElement === document.body) main.current?.focus({ preventScroll: true })
    })
    observer.observe(document.body, { childList: true, subtree: true })
    return () => observer.disconnect()
  }, [])
  // It does so on each new page too.
  useEffect(() => {
    if (address.pathname) main.current?.focus({ preventScroll: true })
  }, [address.pathname])

  return (
    <>
      <header>
        <a href="#/" className="brand">
          Field Notes
        </a>
        <Switches />
      </header>
      <div role="status">
        {!isOnline && <p className="offline">You are offline. Changes cannot be saved until you are back.</p>}
      </div>
      <main key={address.pathname} ref={main} tabIndex={-1}>
        {pageAt(address)}
      </main>
    </>
  )
}
