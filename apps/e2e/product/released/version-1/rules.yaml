version: 1
unmatched: { status: 418, body: no rule }
rules:
  - name: log-in
    match: { method: post, path: /login, body: { form: { name: { regex: "^[a-z]+$" } } } }
    setState: { user: "{{request.form.name}}" }
    respond: 204
  - name: large-order
    priority: 1
    match:
      route: /shops/{shop}/orders
      params: { shop: [north, south] }
      query: { version: 1.10 }
      headers: { x-user: { prefix: QA-, ignoreCase: true } }
      state: { user: { exists: true } }
      body: { jsonPath: { $.amount: { greaterThan: 1000 } } }
      not: { cookies: { trusted: "yes" } }
    times: 1
    faults:
      - delay: { min: 1ms, max: 2ms }
    respond:
      status: 402
      template: true
      headers: { X-Shop: "{{request.params.shop}}" }
      json: { user: "{{state.user}}", amount: "{{request.json.amount}}" }
  - match: { path: /job }
    sequence:
      - faults: [{ status: 503 }]
      - weighted: [{ weight: 1, respond: { base64: ZG9uZQ== } }]
