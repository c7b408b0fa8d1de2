package org.loratwin.twin.frame;

/**
 * Who sent a frame.
 *
 * @param id the DevEUI in lower-case hex, or else whatever identifies the device in its source
 * @param name for people; the ID where the source has none
 * @param siteId the network server's application ID, or {@link #DEFAULT_SITE}
 * @param siteName for people; the ID where the source has none
 */
public record Device(String id, String name, String siteId, String siteName) {
    /** The site of devices whose source names no application. */
    public static final String DEFAULT_SITE = "default";
}
