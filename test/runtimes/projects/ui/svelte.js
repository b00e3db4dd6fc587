import { mount } from 'svelte'
import Articles from './articles.svelte'

mount(Articles, { target: document.querySelector('main') })
