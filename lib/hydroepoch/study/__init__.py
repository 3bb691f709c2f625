"""What joins the library to the workflow: configuration, the plan, jobs and workers. It knows no science."""
