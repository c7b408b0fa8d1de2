package org.loratwin.twin.datalog;

import java.util.List;
import org.loratwin.twin.field.Field;

/**
 * A logging sensor that loratwin knows. The bytes follow the makers' manuals; no real device has been tried.
 *
 * @param regularBytes the size of a regular payload
 */
public record DatalogModel(int regularBytes, List<Field> fields, DatalogFormat.Description description) {
    /** Bit 6 of the seventh byte marks a record, and its low bits name the external sensor: 1 and 9 are the probe. */
    public static final DatalogModel DRAGINO_LHT65N = new DatalogModel(
            11,
            List.of(
                    Field.of("temperature", "int16", 0, "0.01", "°C").withNone(0x7FFF),
                    Field.of("humidity", "uint16", 2, "0.1", "%")
                            .withMask(0x0FFF)
                            .withNone(0x0FFF),
                    Field.of("probe", "int16", 4, "0.01", "°C").withNone(0x7FFF),
                    Field.of("battery", "uint16", 6, "0.001", "V")
                            .withMask(0x3FFF)
                            .withNone(0x3FFF)),
            new DatalogFormat.Description(
                    List.of(
                            "00 00 00 00 00 00 00 00 00 00 00 {none}",
                            "{probe} {temperature} {humidity} [?1???001] {time}",
                            "?? ?? {temperature} {humidity} [?1??????] {time}",
                            "@2 {battery} {temperature} {humidity} [????0001] {probe} ?? ??",
                            "@2 {probe} {temperature} {humidity} [????1001] ?? ?? ?? ??",
                            "@2 {battery} {temperature} {humidity} ?? ?? ?? ?? ??",
                            "@3 {probe} {temperature} {humidity} [1????001] {time}",
                            "@3 ?? ?? {temperature} {humidity} [1???????] {time}",
                            "@5 ..."),
                    1,
                    "31 {from} {to} {seconds}",
                    false,
                    1024,
                    DatalogFormat.LEAST_REPLY_SECONDS));

    /** Parts that start with ff or fe describe the device after a join, or confirm a command. */
    public static final DatalogModel MILESIGHT_EM300_TH = new DatalogModel(
            7,
            List.of(
                    Field.of("temperature", "int16le", 0, "0.1", "°C").withNone(0x7FFF),
                    Field.of("humidity", "uint8", 2, "0.5", "%").withNone(0xFF),
                    Field.of("battery", "uint8", 3, "1", "%").withNone(0xFF)),
            new DatalogFormat.Description(
                    List.of(
                            "01 75 {battery}",
                            "03 67 {temperature}",
                            "04 68 {humidity}",
                            "20 ce {time} {temperature} {humidity} ??",
                            "fc 6c 00",
                            "fc 6c ?? {none}",
                            "[1111111?] ..."),
                    85,
                    "fd 6c {from} {to}",
                    true,
                    300,
                    60));
}
