package org.loratwin.twin.site;

import org.loratwin.twin.control.CellId;

/**
 * The twin's answer to one request.
 *
 * @param decided whether a decision went onto the control topic with it
 */
public record TwinAnswer(CellId cell, long sequence, boolean decided, CellPrediction forecast) {}
