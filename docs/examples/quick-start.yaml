# Served by `pnpm start`. Edit and save: the change is live at once.
rules:
  - name: hello
    match: { method: GET, path: /hello }
    respond:
      json: { hello: world }

  # curl http://127.0.0.1:8500/users/42
  - name: user
    match: { method: GET, route: "/users/{id}" }
    respond:
      template: true
      json: { id: "{{request.params.id}}", seenAt: "{{now}}" }

  # curl -i http://127.0.0.1:8500/customers/42/charges -d '{"amount": 2500}'
  - name: declined-card
    match:
      method: POST
      route: /customers/{id}/charges
      body:
        jsonPath:
          $.amount: { greaterThan: 1000 }
    faults:
      - delay: 200ms
    respond:
      status: 402
      template: true
      json: { error: card_declined, customer: "{{request.params.id}}" }

  # curl -x http://127.0.0.1:8500 http://inventory.example/stock
  - name: flaky-inventory
    match: { host: inventory.example }
    faults:
      - { status: 503, probability: 0.5 }
    respond:
      json: { inStock: true }
