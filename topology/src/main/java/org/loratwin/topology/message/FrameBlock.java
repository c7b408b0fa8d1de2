package org.loratwin.topology.message;

import java.util.List;
import org.loratwin.twin.frame.Frame;

/** A block of one link's frames, oldest first. */
public record FrameBlock(List<Frame> frames) {}
