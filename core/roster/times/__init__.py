"""Times as people type them: "until fri 6pm", "mon-fri 8-17", "3h"."""
