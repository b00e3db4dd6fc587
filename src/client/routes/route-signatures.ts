// The signatures of the calls that take a route, written once for the client and for adapters that wrap its results.

import type { NoOptions } from '../../schema/definition/definition.js'
import type { Get } from '../../schema/types/field-types.js'
import type { Fieldsets, FieldsInput, IncludeInput } from '../../schema/types/query-types.js'
import type { SendOptions, WriteOptions } from '../options.js'
import type { Outcome, Result } from '../resource/signatures.js'
import type {
  PathOption,
  QueryOf,
  RouteAt,
  RouteData,
  RouteInput,
  RoutePath,
  Stated,
  TypesOf,
} from './route-types.js'

type QueryType<Route> = TypesOf<Get<Route, 'reply'>>

interface Selection<D, Route, Include, Fields> extends SendOptions {
  /** Relationship paths to send along, of those that the route lists, or else of the schema's. */
  include?:
    | (string extends Stated<Route, 'include'> ? IncludeInput<D, QueryType<Route>, Include> : Include)
    | undefined
  /** The fields to send for each type. */
  fields?: FieldsInput<D, Fields>
  /** Sort keys by priority; a leading `-` sorts descending. */
  sort?: readonly Stated<Route, 'sort'>[] | undefined
}

/** The options of a call at one route. */
export type RouteOptions<D, Route, Path, Include, Fields> = Selection<D, Route, Include, Fields> &
  NoInfer<PathOption<Route, Path> & QueryOf<Route>>

/** The body of a call that takes it among its options. */
type DataOption<D, Route> = Route extends { body: unknown }
  ? undefined extends RouteInput<D, Route>
    ? { data?: RouteInput<D, Route> }
    : { data: RouteInput<D, Route> }
  : unknown

/** The options may be left out unless the route needs one of them. */
type OptionsArgument<Options, Needed> = NoOptions extends Needed ? [options?: Options] : [options: Options]

type Needed<Route, Path> = PathOption<Route, Path> & QueryOf<Route> & SendOptions

/** A path may be given in the models' names, which narrows the result, or as the server spells it. */
type Includes<Route, Spellings = Get<Route, 'include'>> = readonly (
  | Stated<Route, 'include'>
  | Get<Spellings, string>
)[]

// Each call has two signatures, for the reason that `resource/signatures.ts` gives.
type Including = { include: object }

/** A call that takes a path and options. `Extra` is its further options. */
export interface RouteCall<
  D,
  R,
  Method extends string,
  Of extends Outcome,
  Extra = unknown,
  Paths = RoutePath<R, Method>,
> {
  <
    Path extends Paths,
    const Include extends Includes<RouteAt<R, Method, Path>> = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    path: Path,
    options: RouteOptions<D, RouteAt<R, Method, Path>, Path, Include, Fields> &
      NoInfer<DataOption<D, RouteAt<R, Method, Path>>> &
      Extra &
      Including,
  ): Result<Of, RouteData<D, RouteAt<R, Method, Path>, Include, Fields>>
  <
    Path extends Paths,
    const Include extends Includes<RouteAt<R, Method, Path>> = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    path: Path,
    ...options: OptionsArgument<
      RouteOptions<D, RouteAt<R, Method, Path>, Path, Include, Fields> &
        NoInfer<DataOption<D, RouteAt<R, Method, Path>>> &
        Extra,
      Needed<RouteAt<R, Method, Path>, Path> & DataOption<D, RouteAt<R, Method, Path>>
    >
  ): Result<Of, RouteData<D, RouteAt<R, Method, Path>, Include | [], Fields>>
}

/** With `included`, related models may have fields of their own. */
type SendingAlong = { included: Exclude<WriteOptions['included'], false | undefined> }

/** A call that takes a path, a body and options. */
export interface RouteWrite<D, R, Method extends string, Of extends Outcome, Extra = unknown> {
  <
    Path extends RoutePath<R, Method>,
    const Include extends Includes<RouteAt<R, Method, Path>> = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    path: Path,
    body: NoInfer<RouteInput<D, RouteAt<R, Method, Path>, 'included'>>,
    options: RouteOptions<D, RouteAt<R, Method, Path>, Path, Include, Fields> & Extra & SendingAlong,
  ): Result<Of, RouteData<D, RouteAt<R, Method, Path>, Include | [], Fields>>
  <
    Path extends RoutePath<R, Method>,
    const Include extends Includes<RouteAt<R, Method, Path>> = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    path: Path,
    body: NoInfer<RouteInput<D, RouteAt<R, Method, Path>>>,
    options: RouteOptions<D, RouteAt<R, Method, Path>, Path, Include, Fields> & Extra & Including,
  ): Result<Of, RouteData<D, RouteAt<R, Method, Path>, Include, Fields>>
  <
    Path extends RoutePath<R, Method>,
    const Include extends Includes<RouteAt<R, Method, Path>> = [],
    const Fields extends Fieldsets<D> = NoOptions,
  >(
    path: Path,
    body: NoInfer<RouteInput<D, RouteAt<R, Method, Path>>>,
    ...options: OptionsArgument<
      RouteOptions<D, RouteAt<R, Method, Path>, Path, Include, Fields> & Extra,
      Needed<RouteAt<R, Method, Path>, Path>
    >
  ): Result<Of, RouteData<D, RouteAt<R, Method, Path>, Include | [], Fields>>
}

/** A path that is made at run time, which the compiler cannot look up. A literal is refused. */
export type RuntimePath<Path extends string> = NoOptions extends Record<Path, true> ? Path : never
