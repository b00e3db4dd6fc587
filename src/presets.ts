// The entry point `jsonapi-kit/presets`: what each kind of server needs.

export type { Preset } from './client/preset.js'
export { type DjangoOptions, django } from './presets/django.js'
export { type DrupalOptions, drupal } from './presets/drupal.js'
export { flask } from './presets/flask.js'
export { type GraphitiOptions, graphiti } from './presets/graphiti.js'
export { jsonapiResources } from './presets/jsonapi-resources.js'
export { ransack } from './presets/ransack.js'
export { totalOf } from './presets/total-of.js'
