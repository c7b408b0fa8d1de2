package org.loratwin.twin.predict;

/**
 * What one device would lose under a joint allocation, outages aside.
 *
 * @param r the one that it was checked at
 * @param collisionFrameLoss the part of its frame loss that would go if no frames collided
 * @param collisionMlr the same part of its MLR
 */
public record DeviceLoss(
        String id, int r, double frameLoss, double collisionFrameLoss, double mlr, double collisionMlr) {}
