package org.legwork.journal;

import java.util.List;
import org.legwork.scenario.Line;

/** A durable command's place, and the events that it caused. */
public record Receipt(long sequence, List<Line> events) {}
