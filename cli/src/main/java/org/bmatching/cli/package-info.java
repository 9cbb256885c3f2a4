/** The {@code bmatching} command. Its flags and files are stable; its classes are not an API. */
@NullMarked
package org.bmatching.cli;

import org.jspecify.annotations.NullMarked;
