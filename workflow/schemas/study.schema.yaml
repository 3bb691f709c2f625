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
  picture: *name
  seed: {type: integer, minimum: 0}
  literal: &texts {type: array, items: *text}
  variants:
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      required: [kind, meaning]
      properties: {kind: {enum: [literal, reading, correction, experiment]}, meaning: *text, found_later: {type: boolean}}
  headline: &sentences
    type: array
    items:
      type: object
      additionalProperties: false
      required: [say, when]
      properties: {say: *text, when: &conditions {type: array, items: *text, minItems: 1}}
  conclusion: *sentences
  findings:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [title, claims]
      properties: {title: *text, claims: *texts, shows: *sentences, further: {type: boolean}}
  data:
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      properties: {role: &role {enum: [generated, original, other release, substitute]}, note: *text}
  trials:
    type: object
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      required: [name, count]
      properties:
        name: *text
        count: {type: integer, minimum: 1, maximum: 10000}
        replace: {type: object, additionalProperties: *text}
        keep: *texts
        with: {type: object, additionalProperties: {type: object}}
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
        title: *text
        caption: *text
        shows: *sentences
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
        <<: &for_each_variant
          <<: &call
            check: *function
            reads: {type: array, items: *text, minItems: 1}
            with: {type: object}
            without: *texts
            analysis: *name
          where: *text
          published: {type: [string, number]}
          rule: *text
          data: *role
          shown_in: *texts
          seeds: *text
          null_model:
            type: object
            additionalProperties: false
            oneOf: [required: [none], required: [trial], required: [name]]
            description: "`none` with a reason, or a `trial`, or the `name` of a model with what its check reads"
            properties: {<<: *call, none: *text, trial: *text, name: *text}
          causes:
            type: array
            items:
              type: object
              additionalProperties: false
              required: [cause, say]
              anyOf: [required: [when], properties: {cause: {const: unknown}}]
              description: a cause with the conditions `when` it may be said, which only `unknown` can do without
              properties: {cause: {enum: [method, reading, data, chance, unknown]}, rows: *texts, say: *text, when: *conditions}
        variants: &variants
          type: [array, object]
          items: *text
          additionalProperties: {type: [object, "null"], additionalProperties: false, properties: *for_each_variant}
        cases:
          type: object
          propertyNames: *text
          additionalProperties:
            type: [string, object]
            additionalProperties: false
            properties: {<<: *for_each_variant, variants: *variants}
