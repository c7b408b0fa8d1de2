package org.loratwin.twin.control;

/** Finds a site's policy. It is asked for every frame, so it must be quick. */
public interface Policies {
    Policy of(String siteId, String siteName);
}
