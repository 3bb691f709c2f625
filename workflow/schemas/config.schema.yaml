$schema: https://json-schema.org/draft/2020-12/schema
title: config/config.yaml
type: object
additionalProperties: false
properties:
  studies: {type: array, items: {type: string}}
  outdir: {type: [string, "null"]}
  data_dirs: {type: array, items: {type: string}}
  offline: {type: boolean}
  strict: {type: boolean}
  download_timeout: {type: number, exclusiveMinimum: 0}
  studies_per_job: {type: integer, minimum: 0}
  left_out: {type: object, additionalProperties: {type: string}}
  quick: {type: boolean}
  quick_limits:
    type: object
    additionalProperties: false
    properties:
      members: &count {type: integer, minimum: 1}
      draws: *count
      surrogates: *count
      shuffles: *count
      resamples: *count
