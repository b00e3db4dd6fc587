import { onlineManager } from '@tanstack/react-query'
import { type ReactNode, useEffect, useState } from 'react'
import { useIsOnline } from '../browser.js'
import { mockApi } from './api.js'

/** Lets you see how the app copes with trouble. */
export function Switches(): ReactNode {
  const [isFailing, setFailing] = useState(false)
  const isOnline = useIsOnline()
  useEffect(() => (isFailing ? mockApi.failAlways({ status: 503 }) : undefined), [isFailing])
  useEffect(() => (isOnline ? undefined : mockApi.failAlways({ network: true })), [isOnline])

  return (
    <div className="switches">
      <label>
        <input type="checkbox" checked={isFailing} onChange={() => setFailing(!isFailing)} />
        Server fails
      </label>
      <label>
        <input type="checkbox" checked={!isOnline} onChange={() => onlineManager.setOnline(!isOnline)} />
        Offline
      </label>
    </div>
  )
}
