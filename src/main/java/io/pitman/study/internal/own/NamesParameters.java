package io.pitman.study.internal.own;

import java.util.List;

/** A user's design or method that says which of the grid's parameters it reads. */
public interface NamesParameters {
  List<String> parameters();
}
