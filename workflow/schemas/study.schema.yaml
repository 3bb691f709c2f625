$schema: https://json-schema.org/draft/2020-12/schema
title: A study file. The options of each kind of step are in workflow/steps/.
type: object
additionalProperties: false
required: [name, title, seed, analyses]
properties:
  name: &name {type: string, pattern: "^[a-z0-9][a-z0-9_]{0,79}$", description: "a name of small letters, digits and _"}
  title: &text {type: string}
  citation: *text
  summary: *text
  seed: {type: integer, minimum: 0}
  literal: &texts {type: array, items: *text}
  sources: {type: object}
  records: {type: object}
  analyses:
    type: object
    propertyNames: {allOf: [*name], not: {enum: [figures, tables, records]}, description: a free name for an analysis}
    additionalProperties:
      type: object
      required: [record]
      propertyNames: *name
      properties: {record: *name}
      additionalProperties:
        type: [object, "null"]
        properties:
          inputs: {type: object, additionalProperties: {type: [string, array], items: *text}}
          quick: {type: object}
          chunks: {type: integer, minimum: 1, maximum: 10000}
  figures: &products
    type: object
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      required: [make, reads, caption]
      properties:
        make: &function {type: string, pattern: '^\w+\.\w+$', description: a name of the form module.function}
        reads: *texts
        with: {type: object}
        caption: *text
  tables: *products
  claims:
    type: object
    propertyNames: *text
    additionalProperties:
      type: object
      additionalProperties: false
      required: [claim, rule, check, reads, cases]
      properties:
        claim: *text
        stress: {type: boolean}
        shown_in: *texts
        <<: &for_each_case
          where: *text
          published: {type: [string, number]}
          rule: *text
          check: *function
          reads: {type: array, items: *text, minItems: 1}
          with: {type: object}
          variants: *texts
        cases:
          type: object
          propertyNames: *text
          additionalProperties:
            type: [string, object]
            additionalProperties: false
            properties: {<<: *for_each_case, analysis: *name, shown_in: *texts}
