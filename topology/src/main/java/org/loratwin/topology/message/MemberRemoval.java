package org.loratwin.topology.message;

/** Tells a site to delete what it keeps of a retired device. */
public record MemberRemoval(String siteId, String deviceId) {}
