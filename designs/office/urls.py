from django.urls import path

from .views import editing, history, paper, placing, projects

urlpatterns = [
    path("", projects.home, name="home"),
    path("clients/new/", projects.new_client, name="client-new"),
    path("clients/<int:id>/", projects.client, name="client"),
    path("clients/<int:id>/edit/", projects.edit_client, name="client-edit"),
    path("clients/<int:id>/erase/", projects.erase_client, name="client-erase"),
    path("clients/<int:id>/new-project/", projects.new_project, name="project-new"),
    path("projects/import/", paper.import_, name="project-import"),
    path("projects/<int:id>/", projects.project, name="project"),
    path("projects/<int:id>/edit/", projects.edit_project, name="project-edit"),
    path("projects/<int:id>/anchors/", projects.one_anchor, name="project-anchors"),
    path("projects/<int:id>/export/", paper.export, name="project-export"),
    path("projects/<int:id>/schedule.<slug:extension>", paper.anchor_schedule, name="project-schedule"),
    path("projects/<int:id>/pdf/", paper.start_pdf, name="project-pdf"),
    path("projects/<int:id>/new-connection/", editing.new_connection, name="connection-new"),
    path("project-pdfs/<int:id>/", paper.pdf_job, name="project-pdf-job"),
    path("designs/keep/", placing.keep, name="design-keep"),
    path("designs/place/", placing.place, name="design-place"),
    path("connections/<int:id>/", editing.connection, name="connection"),
    path("connections/<int:id>/history/", history.history, name="connection-history"),
    path("connections/<int:id>/duplicate/", history.duplicate, name="connection-duplicate"),
    path("connections/<int:id>/acknowledge/", history.acknowledge, name="connection-acknowledge"),
    path("connections/<int:id>/move/", history.move, name="connection-move"),
    path("connections/<int:id>/archive/", history.archive, name="connection-archive"),
    path("connections/<int:id>/revisions/<int:number>/restore/", history.restore, name="revision-restore"),
    path("connections/<int:id>/revisions/<int:number>/issue/", paper.issue, name="revision-issue"),
    path("connections/<int:id>/revisions/<int:number>/note.pdf", paper.note, name="revision-note"),
]
