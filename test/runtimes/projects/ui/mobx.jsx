// A deeply observable MobX store, whose models are edited in place.
import { clone, diff, unwrap } from 'jsonapi-kit'
import { makeAutoObservable } from 'mobx'
import { observer } from 'mobx-react-lite'
import { articles } from './client.js'
import { List, mount } from './list.jsx'
import { cyclic } from './schema.js'

const store = makeAutoObservable({
  list: [],
  *load() {
    this.list = unwrap(yield articles.list(cyclic))
  },
  *save(title) {
    const [article] = this.list
    const before = clone(article)
    article.title = title
    unwrap(yield articles.update(diff(before, article)))
    yield this.load()
  },
})

const ObservedList = observer(List)
const App = observer(() => (
  <ObservedList articles={store.list} onRefetch={() => store.load()} onSave={(title) => store.save(title)} />
))

store.load()
mount(<App />)
