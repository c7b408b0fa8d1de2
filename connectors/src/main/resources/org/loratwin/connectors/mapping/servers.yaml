# Where each network server keeps the facts about a frame. docs/formats.md explains the keys.

loriot:
  has: [cmd, EUI]
  uplink-if: {cmd: rx|gw}
  device: EUI
  devaddr: devaddr
  counter: fcnt
  time: ts
  port: port
  payload-hex: data|encdata
  frequency: freq
  dr: dr
  gateways: gws
  gateway: gweui
  rssi: rssi
  snr: snr

thingpark:
  has: [DevEUI, FCntUp, Time, Lrrid|Lrcid|LrrRSSI|mic_hex|payload_hex|CustomerID|FCntDn]
  # Some of these repeat the counter of the last uplink.
  skip: [DevEUI_location, DevEUI_notification, DevEUI_downlink, DevEUI_downlink_Sent, DevEUI_downlink_Rejected,
         DevEUI_multicast_summary]
  device: DevEUI
  name: CustomerData.name
  site: CustomerID
  devaddr: DevAddr
  counter: FCntUp
  time: Time
  port: FPort
  no-port-is-zero: true
  payload-hex: payload_hex
  frequency: Frequency
  sf: SpFact
  gateways: Lrrs.Lrr
  gateway: Lrrid
  gateway-count: DevLrrCnt
  rssi: LrrRSSI
  snr: LrrSNR

aws:
  has: [WirelessMetadata.LoRaWAN|LoRaWAN.DevEui]
  uplink-if: {WirelessMetadata: '*'}
  device: WirelessMetadata.LoRaWAN.DevEui|WirelessDeviceId
  devaddr: WirelessMetadata.LoRaWAN.DevAddr
  counter: WirelessMetadata.LoRaWAN.FCnt
  time: WirelessMetadata.LoRaWAN.Timestamp
  port: WirelessMetadata.LoRaWAN.FPort
  payload-base64: PayloadData
  frequency: WirelessMetadata.LoRaWAN.Frequency
  dr: WirelessMetadata.LoRaWAN.DataRate
  sf: WirelessMetadata.LoRaWAN.SpreadingFactor
  bandwidth: WirelessMetadata.LoRaWAN.Bandwidth
  coderate: WirelessMetadata.LoRaWAN.CodeRate
  gateways: WirelessMetadata.LoRaWAN.Gateways|WirelessMetadata.LoRaWAN.PublicGateways
  gateway: GatewayEui|Id
  rssi: Rssi
  snr: Snr

everynet:
  has: [params, meta.device|meta.packet_id|meta.network]
  uplink-if: {type: uplink}
  device: meta.device
  site: meta.application
  devaddr: meta.device_addr
  counter: params.counter_up
  time: meta.time|params.rx_time
  port: params.port
  payload-base64: params.payload|params.encrypted_payload
  frequency: params.radio.freq
  dr: params.radio.datr|params.radio.datarate
  sf: params.radio.modulation.spreading
  bandwidth: params.radio.modulation.bandwidth
  coderate: params.radio.modulation.coderate
  gateway: meta.gateway
  rssi: params.radio.hardware.rssi
  snr: params.radio.hardware.snr

kerlink:
  has: [endDevice.devEui|recvTime, fCntUp|fCntDown]
  uplink-if: {fCntUp: '*'}
  device: endDevice.devEui|devEui
  name: endDevice.name
  site: endDevice.cluster.id|clusterId
  devaddr: endDevice.devAddr|devAddr
  counter: fCntUp
  time: recvTime
  port: fPort
  payload: payload
  payload-encoding: encodingType
  frequency: ulFrequency
  dr: dataRate
  coderate: codingRate
  gateways: gwInfo
  gateway: gwEui
  gateway-count: gwCnt
  rssi: rssi
  snr: snr

ttn-v2:
  has: [dev_id|hardware_serial, app_id|hardware_serial, metadata|payload_raw]
  uplink-if: {counter: '*'}
  device: hardware_serial|dev_id
  name: dev_id
  site: app_id
  counter: counter
  time: metadata.time
  port: port
  payload-base64: payload_raw
  frequency: metadata.frequency
  dr: metadata.data_rate
  coderate: metadata.coding_rate
  gateways: metadata.gateways
  gateway: gtw_id
  rssi: rssi
  snr: snr

# An item of rxpk in the Semtech UDP protocol. Its version 2 lists the antennas under rsig.
packet-forwarder:
  has: [data, datr, tmst|freq]
  skip: [txpk, txpk_ack]
  uplink-if: {stat: 1}
  frame: data
  time: time
  frequency: freq
  dr: datr
  coderate: codr
  rssi: rssi|rsig.0.rssic
  snr: lsnr|rsig.0.lsnr
