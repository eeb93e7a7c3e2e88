version: 1
vars: { name: ann }
requests:
  order:
    method: POST
    path: /shops/north/orders
    query: { version: "1.10" }
    headers: { x-user: qa-1 }
    json: { amount: 2500 }
setup:
  - request: { method: POST, path: /login, form: { name: "{{vars.name}}" } }
    expect: 204
steps:
  - request: order
    expect:
      status: 402
      headers: { x-shop: north }
      body: { json: { user: ann, amount: 2500 } }
    capture: { user: $.user }
  - { request: order, expect: { status: 418, body: no rule } }
  - { request: GET /job, expect: 503 }
  - { request: GET /job, expect: { body: done } }
  - request: { method: POST, path: /captured/users, json: { name: "{{vars.user}}" } }
    expect: { status: 201, body: { json: { id: 7 } } }
  - { request: GET /captured/count?of=users, expect: { body: "1" } }
  - { request: GET /captured/count?of=users, expect: { body: "2" } }
  - { request: GET /captured/menu, expect: { body: café } }
