openapi: 3.1.0
info:
  title: loratwin
  version: '1'
  description: >-
    Losses are shares from 0 to 1, intervals are 90 % intervals, and times are UTC. MLR is the measurement loss rate,
    r the number of earlier measurements that a frame repeats, and a cell a site's devices on one spreading factor.
    Later versions may add fields. On loopback, a route needs its token only if that token is set.
  license: {name: Apache 2.0, identifier: Apache-2.0}
servers: [{url: /}]
security: [{read: []}, {change: []}, {}]
paths:
  /api/summary:
    get:
      operationId: getSummary
      summary: "The counts of all devices, outages included."
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Totals'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/status:
    get:
      operationId: getStatus
      summary: How the service and its sources are doing.
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/overview:
    get:
      operationId: getOverview
      summary: "Every cell, with the latest decisions, silences and rejects."
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Overview'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/activity:
    get:
      operationId: getActivity
      summary: "What loratwin does at each site, and what keeps it from sending downlinks."
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Activity'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/causes:
    get:
      operationId: getCauses
      summary: "What was lost, and the causes, largest first."
      parameters:
        - name: devices
          in: query
          description: The most devices to list for each cause.
          schema: {type: integer, minimum: 0, maximum: 1000, default: 10}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/NetworkCauses'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/gateways:
    get:
      operationId: listGateways
      summary: "A page of gateways: silent ones first, then the busiest."
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Size'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Gateways'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/gateway:
    get:
      operationId: getGateway
      summary: "One gateway, with a page of the devices that it hears."
      parameters:
        - name: id
          in: query
          required: true
          description: As in the list of gateways.
          schema: {type: string}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Size'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/GatewayDetail'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
  /api/loss:
    get:
      operationId: getLoss
      summary: "Frames by device and time, the worst devices first."
      parameters:
        - {$ref: '#/components/parameters/SiteFilter'}
        - name: gateway
          in: query
          description: Only the devices that this gateway hears.
          schema: {type: string}
        - {$ref: '#/components/parameters/Page'}
        - name: size
          in: query
          description: The devices on a page.
          schema: {type: integer, minimum: 1, maximum: 200, default: 40}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/LossByTime'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
  /api/device-causes:
    get:
      operationId: getDeviceCauses
      summary: "One device's links, and when and why it lost frames."
      parameters:
        - name: id
          in: query
          required: true
          description: As for /api/device.
          schema: {type: string}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/DeviceCauses'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
  /api/cell:
    get:
      operationId: getCell
      summary: "One cell's history, prediction and decisions."
      parameters:
        - {$ref: '#/components/parameters/Site'}
        - {$ref: '#/components/parameters/Sf'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/CellDetail'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
  /api/devices:
    get:
      operationId: listDevices
      summary: A page of devices.
      parameters:
        - name: q
          in: query
          description: "Part of a device's name, ID or site name, in any letter case."
          schema: {type: string}
        - {$ref: '#/components/parameters/SiteFilter'}
        - {$ref: '#/components/parameters/SfFilter'}
        - name: show
          in: query
          description: Only the devices in that state.
          schema: {type: string, enum: [silent, sending, pending, given-up]}
        - name: sort
          in: query
          description: "`worst` puts silent devices first, and then the highest MLR."
          schema: {type: string, enum: [worst, name, mlr, frame-loss, signal, redundancy, last-seen], default: worst}
        - name: order
          in: query
          description: "By default `asc` for name, signal and last-seen, and `desc` for the others."
          schema: {type: string, enum: [asc, desc]}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Size'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Devices'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/device:
    get:
      operationId: getDevice
      summary: "One device's frames, measurements and link."
      parameters:
        - name: id
          in: query
          required: true
          description: "Its DevEUI, or the ID that its source gives it."
          schema: {type: string}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/DeviceDetail'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
    delete:
      operationId: retireDevice
      summary: "Retires a device until it is heard again. The totals keep what it sent."
      security: [{change: []}, {}]
      parameters:
        - {name: id, in: query, required: true, description: The device's ID., schema: {type: string}}
      responses:
        '202':
          description: Kafka has the request; the device leaves within seconds.
          content: {application/json: {schema: {type: object, required: [id], properties: {id: {type: string}}}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /api/decisions:
    get:
      operationId: listDecisions
      summary: "A page of decisions, newest first."
      parameters:
        - {$ref: '#/components/parameters/SiteFilter'}
        - {$ref: '#/components/parameters/SfFilter'}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Size'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Decisions'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/decision:
    get:
      operationId: getDecision
      summary: One decision with its evidence.
      parameters:
        - name: id
          in: query
          required: true
          description: As in the list of decisions.
          schema: {type: string}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Decision'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
  /api/measurements:
    get:
      operationId: getMeasurements
      summary: "One device's latest values, the way that each came, and the gaps between them."
      parameters:
        - {name: device, in: query, required: true, description: The device's ID., schema: {type: string}}
        - name: since
          in: query
          description: "A time, a date, or an age such as `24h`. By default, `limit` periods before its newest frame."
          schema: {type: string}
        - name: limit
          in: query
          description: The most measurements; the newest are kept.
          schema: {type: integer, minimum: 1, maximum: 10000, default: 500}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/MeasurementSeries'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooMany'}
  /api/measurements.csv:
    get:
      operationId: downloadMeasurements
      summary: "The measurements that are kept, as `loratwin export` prints them."
      parameters:
        - {name: device, in: query, description: Only the device of this ID., schema: {type: string}}
        - {name: since, in: query, description: "A time, a date, or an age such as `24h`.", schema: {type: string}}
      responses:
        '200':
          description: "The columns time, device, name and via, and one for each field."
          content: {text/csv: {schema: {type: string}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '429': {$ref: '#/components/responses/TooMany'}
  /api/warnings:
    get:
      operationId: listWarnings
      summary: The reasons not to take a device's figures at face value, by the devices' IDs.
      parameters:
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Size'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Warnings'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/completeness:
    get:
      operationId: getCompleteness
      summary: How much of all that was measured has arrived by now, in the network and in each site.
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/CompletenessReport'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/rejects:
    get:
      operationId: listRejects
      summary: The latest events that could not be counted.
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/Rejects'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/what-if:
    get:
      operationId: getWhatIf
      summary: What every r would lose and cost after a change.
      description: >-
        Simulates the cell as the twin last saw it, and acts on nothing. An absent parameter stays as it is today. One
        question is answered at a time, and 30 a minute.
      parameters:
        - {$ref: '#/components/parameters/Site'}
        - {$ref: '#/components/parameters/Sf'}
        - name: jitter
          in: query
          description: "Every device's jitter in seconds, up to the period."
          schema: {type: number, minimum: 0}
        - name: sensors
          in: query
          description: The number of devices; more are copies of today's.
          schema: {type: integer, minimum: 1, maximum: 20000}
        - name: period
          in: query
          description: The typical period in seconds.
          schema: {type: number, minimum: 1, maximum: 2592000}
        - name: channels
          in: query
          description: The number of channels.
          schema: {type: integer, minimum: 1, maximum: 96}
        - name: downlinks
          in: query
          description: More downlinks an hour. A gateway hears nothing while it sends one.
          schema: {type: number, minimum: 0, maximum: 100000}
        - name: withoutGateway
          in: query
          description: The ID of a gateway to do without. The cell's latest frames must name it.
          schema: {type: string}
        - name: withoutChannel
          in: query
          description: The frequency, in MHz, of a channel to do without. The cell's latest frames must name it.
          schema: {type: number}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/WhatIf'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '409': {$ref: '#/components/responses/NotYet'}
        '429': {$ref: '#/components/responses/TooMany'}
  /api/pin:
    put:
      operationId: pin
      summary: Fixes a cell's r until it is released.
      security: [{change: []}, {}]
      parameters:
        - {$ref: '#/components/parameters/Site'}
        - {$ref: '#/components/parameters/Sf'}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Wish'}, example: {redundancy: 3}}
      responses:
        '202':
          description: Kafka has the wish; a decision follows.
          content: {application/json: {schema: {$ref: '#/components/schemas/Wish'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: release
      summary: Hands a cell's r back to the controller.
      security: [{change: []}, {}]
      parameters:
        - {$ref: '#/components/parameters/Site'}
        - {$ref: '#/components/parameters/Sf'}
      responses:
        '202':
          description: Kafka has the wish; a decision follows.
          content: {application/json: {schema: {$ref: '#/components/schemas/Wish'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /api/device-pin:
    put:
      operationId: pinDevice
      summary: Fixes a device's r until it is released, whatever its cell's pin.
      security: [{change: []}, {}]
      parameters:
        - {name: id, in: query, required: true, description: The device's ID., schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Wish'}, example: {redundancy: 3}}
      responses:
        '202':
          description: Kafka has the wish; a decision follows.
          content: {application/json: {schema: {$ref: '#/components/schemas/Wish'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
    delete:
      operationId: releaseDevice
      summary: Hands a device's r back to the controller.
      security: [{change: []}, {}]
      parameters:
        - {name: id, in: query, required: true, description: The device's ID., schema: {type: string}}
      responses:
        '202':
          description: Kafka has the wish; a decision follows.
          content: {application/json: {schema: {$ref: '#/components/schemas/Wish'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {$ref: '#/components/responses/NotFound'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /api/device-decisions:
    get:
      operationId: listDeviceDecisions
      summary: "A page of the devices' own decisions, newest first."
      parameters:
        - {$ref: '#/components/parameters/SiteFilter'}
        - {name: id, in: query, description: Only the device of this ID., schema: {type: string}}
        - {$ref: '#/components/parameters/Page'}
        - {$ref: '#/components/parameters/Size'}
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {$ref: '#/components/schemas/DeviceDecisions'}}}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /api/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document.
      security: []
      responses:
        '200':
          description: The answer.
          content: {application/json: {schema: {type: object}}}
        '400': {$ref: '#/components/responses/BadInput'}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics in Prometheus's text form.
      responses:
        '200':
          description: The metrics.
          content: {text/plain: {schema: {type: string}}}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
  /ingest/chirpstack:
    post:
      operationId: ingestChirpStack
      summary: Takes an event from ChirpStack's HTTP integration.
      security: [{ingest: []}, {}]
      parameters:
        - name: event
          in: query
          description: The event's type; only `up` is counted.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object}}
          application/octet-stream: {}
      responses:
        '204': {description: 'Kafka has the event, or it is no uplink.'}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /ingest/tts:
    post:
      operationId: ingestThingsStack
      summary: Takes a webhook from The Things Stack.
      security: [{ingest: []}, {}]
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object}}
      responses:
        '204': {description: 'Kafka has the event, or it is no uplink.'}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /ingest/helium:
    post:
      operationId: ingestHelium
      summary: Takes an event from Helium's HTTP integration.
      security: [{ingest: []}, {}]
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object}}
      responses:
        '204': {description: 'Kafka has the event, or it is no uplink.'}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /ingest/{server}:
    post:
      operationId: ingestMapped
      summary: Takes events from a server of the field table.
      security: [{ingest: []}, {}]
      parameters:
        - name: server
          in: path
          required: true
          description: 'loriot, thingpark, aws, everynet, kerlink, ttn-v2, packet-forwarder, or a name in the file `formats`.'
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json: {schema: {type: [object, array]}}
      responses:
        '204': {description: 'Kafka has the events, or they are no uplinks.'}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '404': {description: No server has that name.}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /ingest/kerlink/dataUp:
    post:
      operationId: ingestKerlinkDataUp
      summary: The same for Kerlink, which adds the type to the address.
      security: [{ingest: []}, {}]
      requestBody:
        required: true
        content:
          application/json: {schema: {type: [object, array]}}
      responses:
        '204': {description: 'Kafka has the events, or they are no uplinks.'}
        '400': {$ref: '#/components/responses/BadInput'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/Refused'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unavailable'}
  /health/live:
    get:
      operationId: getLive
      summary: Whether the process runs.
      security: []
      responses:
        '200': {description: It runs.}
        '503': {description: "One of its threads has died, and it needs a restart."}
  /health/ready:
    get:
      operationId: getReady
      summary: "Whether it counts, and every source is up."
      security: []
      responses:
        '200': {description: It does.}
        '503': {description: It does not. A caller that may read is told why.}
components:
  securitySchemes:
    ingest: {type: http, scheme: bearer, description: For webhooks.}
    read: {type: http, scheme: bearer, description: For the API and the metrics.}
    change: {type: http, scheme: bearer, description: For pins and for retiring devices. It may also read.}
  parameters:
    Site: {name: site, in: query, required: true, description: A site's ID., schema: {type: string}}
    Sf:
      name: sf
      in: query
      required: true
      description: A spreading factor, or 0 for the devices whose source names none.
      schema: {type: integer, minimum: 0, maximum: 12}
    SiteFilter: {name: site, in: query, description: Only the site of this ID., schema: {type: string}}
    SfFilter:
      name: sf
      in: query
      description: Only this spreading factor.
      schema: {type: integer, minimum: 0, maximum: 12}
    Page: {name: page, in: query, schema: {type: integer, minimum: 1, default: 1}}
    Size: {name: size, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 25}}
  responses:
    BadInput:
      description: A parameter or the body is unknown, missing or out of range.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    NoToken:
      description: The token is missing or wrong.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Refused:
      description: The request comes from another site's page, or the route is off for want of a token.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    NotFound:
      description: There is no such cell, device, gateway or decision.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    NotYet:
      description: The twin has not seen the cell yet.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    TooLarge:
      description: The body has more than 1 MiB.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    TooMany:
      description: The twin is busy.
      headers: {Retry-After: {description: The seconds to wait., schema: {type: integer}}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
    Unavailable:
      description: Kafka has not taken it. Send it again.
      content: {application/json: {schema: {$ref: '#/components/schemas/Problem'}}}
  schemas:
    Limit:
      type: string
      description: The limit that forbids an r above rMax.
      enum: [delay, memory, duty-cycle, payload-size, dwell-time]
    Problem:
      type: object
      description: A refusal.
      required: [error]
      properties:
        error: {type: string, description: The cause.}
    Rate:
      type: object
      description: A share with its interval.
      required: [value, low, high]
      properties:
        value: {type: number}
        low: {type: number}
        high: {type: number}
    Totals:
      type: object
      description: The counts of all devices.
      required: [devices, received, duplicates, sessions, expected, stale, rejected, lostMeasurements]
      properties:
        devices: {type: integer}
        received: {type: integer, description: "Frames, without duplicates."}
        duplicates: {type: integer}
        sessions: {type: integer}
        expected: {type: integer, description: "Frames sent, going by their counters."}
        stale: {type: integer, description: Frames too old to count.}
        rejected: {type: integer, description: Events that could not be counted.}
        lostMeasurements: {type: array, items: {type: integer}, description: "For r = 0 to 9, by counters alone."}
    Status:
      type: object
      description: The service itself.
      required: [time, notice, ready, problem, lag, sources, sinks]
      properties:
        time:
          type: string
          format: date-time
          description: The clock by which devices are overdue; simulated in the demo.
        notice: {type: [string, 'null'], description: A sentence to show above every view.}
        ready: {type: boolean, description: Whether it counts and can reach Kafka.}
        problem: {type: [string, 'null'], description: Why it is not ready.}
        lag: {type: integer, description: Records that wait for this instance.}
        sources: {type: array, items: {$ref: '#/components/schemas/Source'}}
        sinks: {type: array, items: {$ref: '#/components/schemas/Sink'}}
    Source:
      type: object
      description: A source of uplinks.
      required: [name, up, reason, blindSpans, warnings]
      properties:
        name: {type: string}
        up: {type: boolean}
        reason: {type: [string, 'null'], description: Why it is down.}
        blindSpans:
          type: array
          items: {$ref: '#/components/schemas/BlindSpan'}
          description: "The latest times within a week in which this instance did not listen to it, oldest first."
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    BlindSpan:
      type: object
      description: A time in which loratwin did not listen to a source that keeps nothing for later.
      required: [from, to, seconds]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        seconds: {type: number}
    LastDownlink:
      type: object
      description: "A device's last downlink, whatever it was for."
      required: [time, port, payload, fate, reason]
      properties:
        time: {type: string, format: date-time}
        port: {type: integer}
        payload: {type: string, description: In hex.}
        fate:
          type: string
          enum: [issued, queued, sent, failed]
          description: It stays issued while the network server says nothing about it.
        reason: {type: [string, 'null'], description: Why it waits or failed.}
    Sink:
      type: object
      description: A sink of measurements, or a channel for alerts.
      required: [name, up, reason, lag, lagSeconds, written, skipped]
      properties:
        name: {type: string}
        up: {type: boolean}
        reason: {type: [string, 'null'], description: Why it is down.}
        lag: {type: integer, description: Records that no instance has delivered to it yet.}
        lagSeconds: {type: number, description: How long the oldest record that this instance holds has waited.}
        written: {type: integer, description: Records that it took from this instance since its start.}
        skipped: {type: integer, description: "Records that it refused for good, or that were unreadable."}
    MeasurementSeries:
      type: object
      description: One device's latest values, oldest first.
      required: [device, name, since, truncated, fields, measurements, gaps]
      properties:
        device: {type: string}
        name: {type: string}
        since: {type: string, format: date-time}
        truncated: {type: boolean, description: Whether the limit left out older measurements.}
        fields: {type: array, items: {$ref: '#/components/schemas/FieldUnit'}}
        measurements: {type: array, items: {$ref: '#/components/schemas/DecodedReading'}}
        gaps: {type: array, items: {$ref: '#/components/schemas/MissingReadings'}}
    FieldUnit:
      type: object
      description: A field of the device's layout.
      required: [name, unit]
      properties:
        name: {type: string}
        unit: {type: string, description: Empty if it has none.}
    DecodedReading:
      type: object
      description: One measurement with its values.
      required: [time, number, via, fields, hex]
      properties:
        time: {type: string, format: date-time, description: When it was taken.}
        number: {type: integer}
        via: {type: string, enum: [direct, repeat, code, repair], description: The way that it came.}
        fields:
          type: object
          description: The values by their fields' names; null where the sensor had no reading.
          additionalProperties: {type: [number, 'null']}
        hex: {type: [string, 'null'], description: Its bytes.}
    MissingReadings:
      type: object
      description: Measurements that have not arrived, between two that have.
      required: [from, to, missing]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        missing: {type: integer}
    Overview:
      type: object
      description: The whole network at a glance.
      required: [totals, cells, silentDevices, latestSilent, latestDecisions, latestRejects]
      properties:
        totals: {$ref: '#/components/schemas/Totals'}
        cells: {type: array, items: {$ref: '#/components/schemas/Cell'}}
        silentDevices: {type: integer}
        latestSilent: {type: array, items: {$ref: '#/components/schemas/Device'}}
        latestDecisions: {type: array, items: {$ref: '#/components/schemas/Decision'}}
        latestRejects: {type: array, items: {$ref: '#/components/schemas/Reject'}}
    Cell:
      type: object
      description: A site's devices on one spreading factor. Its losses leave outages aside.
      required: [siteId, site, spreadingFactor, state, withinTarget, outageShare,
        live, devices, silentDevices, redundancy, redundancyInUse,
        pinned, scope, target, threshold, mlr, frameLoss, recentFrames, framesNeeded, causes, recommended, targetMet,
        rollOut]
      properties:
        siteId: {type: string}
        site: {type: string, description: The site's name.}
        spreadingFactor: {type: integer, description: "0 if unknown."}
        state: {type: string, enum: [healthy, in-breach, changing, too-little-data]}
        withinTarget:
          type: [boolean, 'null']
          description: >-
            Whether the recent MLR plus outageShare meets the target, with no device silent; null with too little data.
            The state is the controller's view alone: it leaves outages aside, and goes by the threshold.
        outageShare: {type: number, description: The share of its frames that outages lost in its latest week.}
        live: {type: boolean, description: False if its newest frames came from a recording.}
        devices: {type: integer, description: Those that are sending.}
        silentDevices: {type: integer}
        redundancy: {type: integer, description: The r that the controller wants.}
        redundancyInUse: {type: integer, description: The r that most devices send.}
        pinned: {type: boolean}
        scope: {type: string, enum: [device, cell], description: Whose decisions its devices follow.}
        target: {type: number, description: The highest acceptable MLR.}
        threshold: {type: number, description: The MLR above which it is in breach.}
        mlr:
          oneOf: [{$ref: '#/components/schemas/Rate'}, {type: 'null'}]
          description: Counted over the recent window.
        frameLoss:
          oneOf: [{$ref: '#/components/schemas/Rate'}, {type: 'null'}]
          description: Counted over the recent window.
        recentFrames: {type: integer, description: The frames due in that window.}
        framesNeeded: {type: integer, description: The frames that a decision needs.}
        causes: {oneOf: [{$ref: '#/components/schemas/Causes'}, {type: 'null'}]}
        recommended: {type: [integer, 'null'], description: The twin's latest choice of r.}
        targetMet: {type: [boolean, 'null'], description: Whether that r meets the target.}
        rollOut:
          oneOf: [{$ref: '#/components/schemas/Uptake'}, {type: 'null'}]
          description: Null while no decision stands.
    Activity:
      type: object
      description: "What loratwin does."
      required: [sites]
      properties:
        sites: {type: array, items: {$ref: '#/components/schemas/SiteActivity'}}
    SiteActivity:
      type: object
      description: "What loratwin does at one site."
      required: [siteId, site, scope, noDownlinks, repair, dailyBudget, redundancies, pending, givenUp]
      properties:
        siteId: {type: string}
        site: {type: string}
        scope: {type: string, enum: [device, cell], description: "What an r is chosen for."}
        noDownlinks: {type: [string, 'null'], description: "Why r is not set by downlink; null if it is."}
        repair: {type: boolean, description: "Whether missing measurements are asked for."}
        dailyBudget: {type: integer, description: "The most downlinks for one device in 24 hours."}
        redundancies: {type: array, items: {type: integer}, description: "Element r counts the sending devices at r."}
        pending: {type: integer, description: "Devices that have yet to take the wanted r."}
        givenUp: {type: integer, description: "Devices that ignored every downlink."}
    Headline:
      type: object
      description: "What was lost over all time, outages included, against the target."
      required: [verdict, measurements, lostMeasurements, lostShare, target, overdueFrames, lead, details]
      properties:
        verdict: {type: string, enum: [within-target, above-target, at-risk, too-little-data]}
        measurements: {type: integer, description: "All that were sent, by the counters."}
        lostMeasurements: {type: integer, description: "Those that have not arrived by any way."}
        lostShare: {type: number}
        target: {type: number, description: "The mean of the sites' targets, by their traffic."}
        overdueFrames: {type: integer, description: "Of silent devices; no counter shows them yet."}
        lead: {type: string, description: "The figures in a sentence."}
        details: {type: array, items: {type: string}, description: "What repeats can mend, and what is overdue."}
    Interval:
      type: object
      description: "A span of time."
      required: [from, to]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
    NetworkCauses:
      type: object
      description: "Why frames were lost in the latest week, or in the whole of a recording."
      required: [headline, period, sentFrames, lostFrames, overdueFrames, otherFrames, causes, unknowable]
      properties:
        headline: {$ref: '#/components/schemas/Headline'}
        period: {oneOf: [{$ref: '#/components/schemas/Interval'}, {type: 'null'}], description: "Null until it is first worked out."}
        sentFrames: {type: integer, description: "In that period, blind time aside."}
        lostFrames: {type: integer}
        overdueFrames: {type: integer, description: "Those that causes have made overdue."}
        otherFrames: {type: integer, description: "Lost frames for which no cause stands out."}
        causes: {type: array, items: {$ref: '#/components/schemas/Cause'}, description: "The largest first."}
        unknowable: {type: array, items: {type: string}, description: "What the events leave out."}
    Cause:
      type: object
      description: "Something that lost frames beyond chance. Devices' own causes of one sort are joined."
      required: [kind, subject, lostShare, lostFrames, overdueFrames, ongoing, finding, remedy, times, deviceCount,
        devices]
      properties:
        kind: {type: string, description: "outage, gateway, channel, shared, link, collisions or payload; more may come."}
        subject: {type: string, description: "A gateway's, device's or site's ID, a frequency in Hz, or a few words."}
        lostShare: {type: number, description: "Its frames as a share of sentFrames plus overdueFrames."}
        lostFrames: {type: integer, description: "Overdue ones included."}
        overdueFrames: {type: integer}
        ongoing: {type: boolean}
        finding: {type: string}
        remedy: {type: string}
        times: {type: array, items: {$ref: '#/components/schemas/Interval'}, description: "The latest 50, oldest first."}
        deviceCount: {type: integer}
        devices: {type: array, items: {$ref: '#/components/schemas/AffectedDevice'}, description: "The worst hit first."}
    AffectedDevice:
      type: object
      description: "What a cause cost one device."
      required: [id, name, lostFrames]
      properties:
        id: {type: string}
        name: {type: string}
        lostFrames: {type: integer}
    Gateways:
      type: object
      description: "One page of gateways."
      required: [total, page, size, items]
      properties:
        total: {type: integer, description: "The length of the whole list."}
        page: {type: integer}
        size: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Gateway'}}
    Gateway:
      type: object
      description: "A gateway, over all the sites that it serves."
      required: [id, silent, lastHeard, frames, soleFrames, devices, dependents, sites, channels, outages]
      properties:
        id: {type: string}
        silent: {type: boolean, description: "Whether its devices should have been heard since."}
        lastHeard: {type: string, format: date-time}
        frames: {type: integer, description: "The distinct frames that it heard."}
        soleFrames: {type: integer, description: "Those that no other gateway did."}
        devices: {type: integer}
        dependents: {type: integer, description: "Devices of whose received frames it alone heard over half."}
        sites: {type: array, items: {type: string}, description: "Their names."}
        channels: {type: array, items: {$ref: '#/components/schemas/ChannelFrames'}}
        outages: {type: array, items: {$ref: '#/components/schemas/Interval'}, description: "The latest 50, oldest first."}
    ChannelFrames:
      type: object
      description: "Recent frames on a channel. In real time, the count is halved every two days."
      required: [frequencyHz, frames]
      properties:
        frequencyHz: {type: integer}
        frames: {type: integer}
    GatewayDetail:
      type: object
      description: "A gateway and its links."
      required: [gateway, links]
      properties:
        gateway: {$ref: '#/components/schemas/Gateway'}
        links: {$ref: '#/components/schemas/Links'}
    Links:
      type: object
      description: "One page of links, first those of the devices that need the gateway most."
      required: [total, page, size, items]
      properties:
        total: {type: integer, description: "The length of the whole list."}
        page: {type: integer}
        size: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Link'}}
    Link:
      type: object
      description: "What one gateway has heard of one device."
      required: [gateway, device, name, frames, soleFrames, soleShare, dependent, rssiDbm, snrDb, lastHeard]
      properties:
        gateway: {type: string}
        device: {type: string, description: "The device's ID."}
        name: {type: string, description: "The device's name."}
        frames: {type: integer}
        soleFrames: {type: integer, description: "Those that no other gateway heard."}
        soleShare: {type: number, description: "Those as a share of the device's recent received frames."}
        dependent: {type: boolean, description: "Whether that share is over half."}
        rssiDbm: {type: [number, 'null'], description: "A running mean."}
        snrDb: {type: [number, 'null'], description: "A running mean."}
        lastHeard: {type: string, format: date-time}
    LossByTime:
      type: object
      description: "Frames by device and time."
      required: [from, stepSeconds, all, total, devices]
      properties:
        from: {type: string, format: date-time, description: "The start of the first step."}
        stepSeconds: {type: number}
        all: {$ref: '#/components/schemas/StepCounts', description: "Of the whole network, whatever the filter."}
        total: {type: integer, description: "The devices on all pages."}
        devices: {type: array, items: {$ref: '#/components/schemas/DeviceSteps'}}
    DeviceSteps:
      type: object
      description: "One device's frames by time."
      required: [id, name, frames]
      properties:
        id: {type: string}
        name: {type: string}
        frames: {$ref: '#/components/schemas/StepCounts'}
    StepCounts:
      type: object
      description: "The frames in each step of time."
      required: [received, lost, blind, overdue]
      properties:
        received: {type: array, items: {type: integer}}
        lost: {type: array, items: {type: integer}}
        blind: {type: array, items: {type: integer}, description: "Missed while loratwin was not listening."}
        overdue: {type: array, items: {type: integer}, description: "Due since a silent device was last heard."}
    DeviceCauses:
      type: object
      description: "One device's links, and when and why it lost frames."
      required: [links, causes, loss]
      properties:
        links: {type: array, items: {$ref: '#/components/schemas/Link'}, description: "The busiest first."}
        causes: {type: array, items: {$ref: '#/components/schemas/OwnShare'}, description: "The largest first."}
        loss: {$ref: '#/components/schemas/LossByTime'}
    OwnShare:
      type: object
      description: "A cause, with the frames that it cost one device."
      required: [kind, subject, lostFrames, finding, remedy]
      properties:
        kind: {type: string, description: "outage, gateway, channel, shared, link, collisions or payload; more may come."}
        subject: {type: string}
        lostFrames: {type: integer}
        finding: {type: string}
        remedy: {type: string}
    Causes:
      type: object
      description: "The twin's split of the frame loss, as shares of all frames sent."
      required: [fading, collisions, unexplained]
      properties:
        fading: {type: number}
        collisions: {type: number, description: Among the cell's own devices.}
        unexplained: {type: number, description: "Other networks, shadowing, a busy gateway."}
    Uptake:
      type: object
      description: How far the sending devices have taken the r of the decision that stands.
      required: [devices, confirmed, pending, givenUp]
      properties:
        devices: {type: integer}
        confirmed: {type: integer, description: Their frames show it.}
        pending: {type: integer, description: Downlinks are due or under way.}
        givenUp: {type: integer, description: They ignored every downlink.}
    Radio:
      type: object
      description: What the twin has estimated of a link; null where the input cannot tell.
      required: [periodSeconds, jitterSeconds, signalDbm, nakagamiM, airtimeMs, dutyCycle, energyMj]
      properties:
        periodSeconds: {type: [number, 'null']}
        jitterSeconds: {type: [number, 'null']}
        signalDbm: {type: [number, 'null'], description: The mean power of all frames sent.}
        nakagamiM: {type: [number, 'null']}
        airtimeMs: {type: [number, 'null'], description: Of a mean frame.}
        dutyCycle: {type: [number, 'null']}
        energyMj: {type: [number, 'null'], description: Per delivered measurement.}
    Outcome:
      type: object
      description: "What would happen, outages aside, if every device used r."
      required: [r, feasible, mlr, mlrLow, mlrHigh, energyMj, mlrCoded]
      properties:
        r: {type: integer}
        feasible: {type: boolean, description: "If false, the figures are those at the largest legal airtime."}
        mlr: {type: number}
        mlrLow: {type: number}
        mlrHigh: {type: number}
        energyMj: {type: number, description: Per delivered measurement.}
        mlrCoded: {type: [number, 'null'], description: "The MLR if the same bytes held the device kit's combinations."}
    Remedy:
      type: object
      description: A change that would help where no legal r meets the target.
      required: [change, r, mlr, targetMet]
      properties:
        change: {type: string, description: As an instruction.}
        r: {type: integer}
        mlr: {type: number}
        targetMet: {type: boolean}
    CellDetail:
      type: object
      description: All that is known of one cell.
      required: [cell, rMax, bindingLimit, periodSeconds, allTimeMlr, outageFrames, gaps, stepSeconds, timeline, twin,
        decisions]
      properties:
        cell: {$ref: '#/components/schemas/Cell'}
        rMax: {type: integer}
        bindingLimit: {$ref: '#/components/schemas/Limit'}
        periodSeconds: {type: number}
        allTimeMlr: {oneOf: [{$ref: '#/components/schemas/Rate'}, {type: 'null'}]}
        outageFrames: {type: integer, description: Frames lost in outages.}
        gaps: {type: array, items: {type: integer}, description: Element i counts the gaps of i + 1 frames.}
        stepSeconds: {type: number, description: The length of a step of the timeline.}
        timeline:
          type: array
          items: {$ref: '#/components/schemas/Step'}
          description: "The steps that had traffic, oldest first."
        twin: {oneOf: [{$ref: '#/components/schemas/Outlook'}, {type: 'null'}]}
        decisions:
          type: array
          items: {$ref: '#/components/schemas/Decision'}
          description: "The latest 32, newest first."
    Step:
      type: object
      description: One step of a cell's history.
      required: [time, frames, lostFrames, measurements, lostMeasurements, outageFrames]
      properties:
        time: {type: string, format: date-time, description: Its start.}
        frames: {type: integer, description: "The frames due, outages aside."}
        lostFrames: {type: integer}
        measurements: {type: integer, description: "The measurements due, outages aside."}
        lostMeasurements: {type: integer}
        outageFrames: {type: integer, description: Frames lost in the outages that ended in it.}
    Outlook:
      type: object
      description: The twin's latest word on a cell.
      required: [time, outcomes, restsOn, remedies, radio]
      properties:
        time: {type: string, format: date-time}
        outcomes: {type: array, items: {$ref: '#/components/schemas/Outcome'}}
        restsOn: {type: string, description: Its method and evidence.}
        remedies: {type: array, items: {$ref: '#/components/schemas/Remedy'}}
        radio: {$ref: '#/components/schemas/Radio'}
    Devices:
      type: object
      description: One page of devices.
      required: [total, page, size, items]
      properties:
        total: {type: integer, description: The length of the whole list.}
        page: {type: integer}
        size: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Device'}}
    Decisions:
      type: object
      description: One page of decisions.
      required: [total, page, size, items]
      properties:
        total: {type: integer, description: The length of the whole list.}
        page: {type: integer}
        size: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Decision'}}
    Device:
      type: object
      description: A device.
      required: [id, name, siteId, site, spreadingFactor, redundancy, live, silent, overdueFrames, lastSeen, mlr,
        frameLoss, signalDbm, frames, rollOut]
      properties:
        id: {type: string}
        name: {type: string}
        siteId: {type: string}
        site: {type: string}
        spreadingFactor: {type: integer}
        redundancy: {type: integer, description: The r of its newest frame.}
        live: {type: boolean, description: False if its newest frame came from a recording.}
        silent: {type: boolean, description: Whether 10 or more frames are overdue.}
        overdueFrames: {type: integer, description: They count as lost only once a counter proves it.}
        lastSeen: {type: string, format: date-time}
        mlr: {type: number, description: "Over all time, outages included."}
        frameLoss: {type: number, description: "Over all time, outages included."}
        signalDbm: {type: [number, 'null'], description: "The twin's mean power, or else the newest frame's."}
        frames:
          type: string
          description: >-
            Oldest first: S starts a session, R received, M without a measurement, r recovered, L lost, B due in blind
            time.
        rollOut: {oneOf: [{$ref: '#/components/schemas/Setting'}, {type: 'null'}]}
    Setting:
      type: object
      description: The r that a decision wants of a device.
      required: [decisionId, redundancy, phase, attempts, framesWaited, downlinksInLastDay, lastDownlink]
      properties:
        decisionId: {type: string}
        redundancy: {type: integer}
        phase: {type: string, enum: [pending, confirmed, given-up]}
        attempts: {type: integer, description: Downlinks sent for it.}
        framesWaited: {type: integer, description: "Frames at another r since the last of them, up to the wait for a retry."}
        downlinksInLastDay: {type: integer, description: "Those that set r, whatever their decision."}
        lastDownlink: {type: [string, 'null'], format: date-time}
    Completeness:
      type: object
      description: What has become of some measurements by now. Outages count.
      required: [share, arrived, awaited, lostForGood]
      properties:
        share: {type: [number, 'null'], description: That has arrived; null before the first measurement.}
        arrived: {type: integer, description: By any way.}
        awaited: {type: integer, description: "That repair may yet bring, or that silent devices should have sent."}
        lostForGood: {type: integer}
    CompletenessReport:
      type: object
      required: [network, sites]
      properties:
        network: {$ref: '#/components/schemas/Completeness'}
        sites:
          type: array
          items:
            type: object
            description: A site's devices that are not retired.
            required: [siteId, site, target, completeness]
            properties:
              siteId: {type: string}
              site: {type: string}
              target: {type: number}
              completeness: {$ref: '#/components/schemas/Completeness'}
    Repair:
      type: object
      description: How repair stands with one device.
      required: [phase, requests, unanswered]
      properties:
        phase: {type: string, enum: ['off', complete, waiting, asked, budget-spent, no-airtime, not-answering]}
        requests: {type: integer, description: All that were ever sent.}
        unanswered: {type: integer, description: The latest in a row to which nothing came.}
    DeviceDetail:
      type: object
      description: All that is known of one device.
      required: [device, target, received, expected, duplicates, stale, sessions, sessionStarts, counter,
        periodSeconds, rssiDbm, snrDb, gateways, measurements, recent, twin, forecast, control, countable, warnings,
        completeness, repair,
        blindFrames, blindSpans, lastDownlink]
      properties:
        blindFrames: {type: integer, description: "Due in blind time: no radio loss, and not among the expected."}
        blindSpans:
          type: array
          items: {$ref: '#/components/schemas/BlindSpan'}
          description: "The latest in which it missed frames, oldest first."
        lastDownlink: {oneOf: [{$ref: '#/components/schemas/LastDownlink'}, {type: 'null'}]}
        completeness: {$ref: '#/components/schemas/Completeness'}
        repair: {oneOf: [{$ref: '#/components/schemas/Repair'}, {type: 'null'}], description: Null without a log.}
        countable: {type: boolean, description: "False while its counters cannot show its loss, so that nothing is decided."}
        warnings: {type: array, items: {$ref: '#/components/schemas/Warning'}}
        device: {$ref: '#/components/schemas/Device'}
        target: {type: [number, 'null'], description: Its cell's.}
        received: {type: integer}
        expected: {type: integer}
        duplicates: {type: integer}
        stale: {type: integer}
        sessions: {type: integer}
        sessionStarts:
          type: array
          items: {type: string, format: date-time}
          description: "Its latest joins and reboots, newest first."
        counter: {type: integer, description: Of its newest frame.}
        periodSeconds: {type: [number, 'null']}
        rssiDbm: {type: [number, 'null'], description: Of its newest frame.}
        snrDb: {type: [number, 'null'], description: Of its newest frame.}
        gateways: {type: integer, description: How many heard that frame; 0 if unknown.}
        measurements: {$ref: '#/components/schemas/MeasurementCounts'}
        recent: {type: array, items: {$ref: '#/components/schemas/Reading'}, description: Newest first.}
        twin: {oneOf: [{$ref: '#/components/schemas/Finding'}, {type: 'null'}]}
        forecast: {type: array, items: {$ref: '#/components/schemas/Forecast'}, description: For r = 0 to 9.}
        control: {$ref: '#/components/schemas/DeviceControl'}
    DeviceControl:
      type: object
      description: The r that is wanted of a device, and who wants it.
      required: [redundancy, setBy, rMax, decision]
      properties:
        redundancy: {type: integer}
        setBy: {type: string, enum: [device, device-pin, cell, cell-pin]}
        rMax: {type: [integer, 'null'], description: The largest r within its own limits.}
        decision:
          oneOf: [{$ref: '#/components/schemas/DeviceDecision'}, {type: 'null'}]
          description: "Its own latest decision, if that is in force."
    DeviceDecisions:
      type: object
      description: One page of the devices' own decisions.
      required: [total, page, size, items]
      properties:
        total: {type: integer, description: The length of the whole list.}
        page: {type: integer}
        size: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/DeviceDecision'}}
    DeviceDecision:
      type: object
      description: A change of the setting that is wanted of a device, or of its pin.
      required: [id, device, name, site, siteId, spreadingFactor, time, trigger, from, to, scheme, rMax, target,
        predictedMlr, live, reason]
      properties:
        id: {type: string}
        device: {type: string, description: The device's ID.}
        name: {type: string}
        site: {type: string}
        siteId: {type: string}
        spreadingFactor: {type: integer, description: 0 if unknown.}
        time: {type: string, format: date-time, description: Of the device's newest reported frame.}
        trigger: {type: string, enum: [breach, step-down, limit, collisions, pin, release, manual]}
        from: {type: integer}
        to: {type: integer}
        scheme: {type: string, enum: [repeat, coded]}
        rMax: {type: integer, description: The largest r within the device's own limits.}
        target: {type: number}
        predictedMlr: {type: [number, 'null'], description: At the new setting.}
        live: {type: boolean, description: "False if it comes from a recording, and so causes no downlink."}
        reason: {type: string}
    Forecast:
      type: object
      description: "What one r would lose of a device's next 500 frames, outages aside."
      required: [r, mlr, mlrLow, mlrHigh]
      properties:
        r: {type: integer}
        mlr: {type: number}
        mlrLow: {type: number, description: The lower end of the 90 % interval.}
        mlrHigh: {type: number, description: Its upper end; 1 while nothing is known.}
    MeasurementCounts:
      type: object
      description: "A device's measurements, outages included."
      required: [received, recovered, lost, misfits, repaired]
      properties:
        received: {type: integer, description: Recovered ones included.}
        recovered: {type: integer}
        lost: {type: integer}
        misfits: {type: integer, description: Frames whose payload does not fit the layout.}
        repaired: {type: integer, description: Those of the recovered ones that came only on request.}
    Reading:
      type: object
      description: One measurement.
      required: [number, time, value, recovered, via]
      properties:
        number: {type: integer}
        time: {type: string, format: date-time}
        value: {type: [string, 'null'], description: Its bytes in hex.}
        recovered: {type: boolean, description: Whether it came in another frame than its own.}
        via: {type: string, enum: [direct, repeat, code, repair], description: The way that it came.}
    Finding:
      type: object
      description: "What the twin last found out about a device, outages aside."
      required: [time, recentMlr, recentFrameLoss, lossShare, neededRedundancy, causes, radio]
      properties:
        time: {type: string, format: date-time}
        recentMlr: {$ref: '#/components/schemas/Rate'}
        recentFrameLoss: {$ref: '#/components/schemas/Rate'}
        lossShare: {type: number, description: Its share of the measurements that its cell loses.}
        neededRedundancy: {type: [integer, 'null'], description: The smallest r at which it would meet the target.}
        causes: {oneOf: [{$ref: '#/components/schemas/Causes'}, {type: 'null'}]}
        radio: {$ref: '#/components/schemas/Radio'}
    Decision:
      type: object
      description: "A change of a cell's r, or the finding that no r meets the target."
      required: [id, siteId, site, spreadingFactor, time, trigger, from, to, reason, live, target, targetMet,
        observedMlr, observedMlrLow, observedMlrHigh, rStar, rMax, bindingLimit, predictions, remedies, restsOn, seed,
        evidenceFrames, devices, predictedMlr, countedMlr, countedMeasurements, rollOut]
      properties:
        id: {type: string}
        siteId: {type: string}
        site: {type: string}
        spreadingFactor: {type: integer}
        time: {type: string, format: date-time}
        trigger: {type: string, enum: [breach, population, step-down, pin, release]}
        from: {type: integer}
        to: {type: integer}
        reason: {type: string, description: A sentence that an operator can act on.}
        live: {type: boolean, description: "False if it came from a recording, and is never acted on."}
        target: {type: number}
        targetMet: {type: boolean}
        observedMlr: {type: number, description: Counted at the old r.}
        observedMlrLow: {type: number}
        observedMlrHigh: {type: number}
        rStar: {type: integer, description: The paper's r*.}
        rMax: {type: integer}
        bindingLimit: {$ref: '#/components/schemas/Limit'}
        predictions:
          type: array
          items: {$ref: '#/components/schemas/Outcome'}
          description: Empty for a pin or a release.
        remedies: {type: array, items: {$ref: '#/components/schemas/Remedy'}}
        restsOn: {type: string}
        seed: {type: integer, description: Of 64 bits.}
        evidenceFrames: {type: integer}
        devices: {type: integer}
        predictedMlr: {type: [number, 'null'], description: At the new r; null for a pin or a release.}
        countedMlr:
          oneOf: [{$ref: '#/components/schemas/Rate'}, {type: 'null'}]
          description: "Counted since, on the devices at the new r."
        countedMeasurements: {type: integer}
        rollOut:
          oneOf: [{$ref: '#/components/schemas/Uptake'}, {type: 'null'}]
          description: Null unless the decision stands.
    Warnings:
      type: object
      description: One page of warnings.
      required: [total, page, size, items]
      properties:
        total: {type: integer, description: The length of the whole list.}
        page: {type: integer}
        size: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Warning'}}
    Warning:
      type: object
      description: A reason not to take a figure at face value. There is one per code and device.
      required: [code, device, message]
      properties:
        code: {type: string, description: "The kind, such as counter-stuck."}
        device: {type: [string, 'null'], description: The device's ID; null if it is about a source.}
        message: {type: string, description: "The cause, and what to do."}
    Rejects:
      type: object
      description: Events that could not be counted.
      required: [total, items]
      properties:
        total: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Reject'}, description: "Up to 100, newest first."}
    Reject:
      type: object
      description: An event that could not be counted.
      required: [source, line, reason, excerpt]
      properties:
        source: {type: string}
        line: {type: integer, description: "0 where there are no lines."}
        reason: {type: string}
        excerpt: {type: string, description: The start of the event.}
    WhatIf:
      type: object
      description: The twin's answer to a change.
      required: [change, target, rMax, bindingLimit, recommended, targetMet, calibrated, outcomes, unchanged,
        remedies]
      properties:
        change: {type: string, description: In words.}
        target: {type: number}
        rMax: {type: integer, description: After the change.}
        bindingLimit: {$ref: '#/components/schemas/Limit'}
        recommended: {type: integer, description: The best r after the change.}
        targetMet: {type: boolean}
        calibrated: {type: boolean, description: False if the paper's model had to answer.}
        outcomes: {type: array, items: {$ref: '#/components/schemas/Outcome'}, description: After the change.}
        unchanged: {type: array, items: {$ref: '#/components/schemas/Outcome'}, description: For the cell as it is.}
        remedies:
          type: array
          items: {$ref: '#/components/schemas/Remedy'}
          description: "Further changes, if no legal r meets the target."
    Wish:
      type: object
      description: A pin.
      required: [redundancy]
      properties:
        redundancy: {type: [integer, 'null'], description: From 0 to rMax; null only in the answer to a release.}
