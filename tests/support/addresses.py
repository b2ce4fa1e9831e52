"""Every address: what of `tests.support.world` it names, and who may use each method."""

# "-" is a method that the address does not serve. A further method goes before its audience.
TABLE = """
address                               names            GET        POST
healthz                               -                anyone     -
projects:home                         -                staff      -
projects:queue                        -                reviewers  -
projects:list                         -                staff      -
projects:create                       -                writers    writers
projects:detail                       project          staff      -
projects:edit                         project          members    members
projects:people                       project          managers   managers
projects:timeline                     project          staff      -
projects:archive                      project          managers   managers
projects:restore                      project          managers   managers
projects:cancel                       project          managers   managers
projects:reinstate                    project          managers   managers
projects:earlier_phase                project          members    members
projects:accept_phase                 request          owners     owners
projects:unlink_phase                 request          unlinkers  unlinkers
projects:calculation                  draft            staff      -
projects:alternatives                 alternative      staff      -
projects:check                        draft            members    members
projects:reopen                       approved         members    members
projects:discard                      reopened         members    members
projects:adopt                        alternative      members    members
projects:delete                       draft            members    members
projects:revision                     revision         staff      reviewers
projects:withdraw                     revision         members    members
projects:revoke                       in-force         reviewers  reviewers

review:notes                          draft            staff      commenters
review:reply                          thread           staff      commenters
review:attach                         draft            staff      members
review:evidence                       file             staff      -
review:detach                         file             -          members
review:compare                        reopened         staff      -
review:draft_years                    draft            staff      -
review:revision_years                 revision         staff      -
evaluation:start                      approved         -          members
evaluation:copy                       approved         writers    writers

editing:start                         project          members    members
editing:begin                         sheet+version    writers    -
editing:edit                          draft            members    members
editing:live                          draft            -          members
editing:autosave                      draft            -          members

documents:revision_pdf                revision         staff      -
documents:current_pdf                 revision         staff      -
documents:draft_pdf                   draft            staff      -
documents:project_pdf                 project+stage    staff      -
documents:verify                      printed-address  anyone     -
exchange:blank                        sheet+version    anyone     -
exchange:upload                       project          members    members
exchange:draft_xlsx                   draft            staff      -
exchange:draft_json                   draft            staff      -
exchange:revision_xlsx                revision         staff      -
exchange:revision_json                revision         staff      -
portfolio:overview                    -                staff      -
portfolio:export                      csv              staff      -
reports:list                          -                staff      -
reports:year                          fiscal-year      overseers  office
reports:detail                        report           staff      -
reports:download                      report+xlsx      staff      -

catalogue:list                        -                staff      -
catalogue:sheet                       sheet            staff      -
factors:list                          -                staff      -
factors:table                         table            staff      -
factors:edition                       edition          staff      -
factors:changes                       edition          staff      -
factors:download                      edition+csv      staff      -
editions:history                      table            staff      -
editions:upload                       table            admins     admins
editions:shipped                      table            -          admins
editions:impact                       table            admins     -
editions:mark_wrong                   edition          admins     admins
editions:preview                      upload           admins     -
editions:publish                      upload           -          admins
editions:discard                      upload           -          admins
editions:offer                        draft            members    members

accounts:list                         -                admins     admins
accounts:invite                       -                admins     admins
accounts:log                          -                admins     admins
accounts:user                         user             admins     admins
accounts:invite_again                 user             -          admins
accounts:hand_over                    user             admins     admins
accounts:deactivate                   user             admins     admins
accounts:name_successor               orphan           admins     admins
accounts:reactivate                   user             -          admins
accounts:reset_two_step               user             -          admins
accounts:language                     -                -          anyone
accounts:kept_forms                   -                staff      staff
accounts:accept                       invitation       anyone     anyone
accounts:first_administrator          spent-link       nobody     nobody
account_login                         -                anyone     anyone
account_logout                        -                anyone     anyone
account_inactive                      -                anyone     -
account_reauthenticate                -                staff      staff
account_change_password               -                staff      staff
account_set_password                  -                staff      -
account_reset_password                -                anyone     anyone
account_reset_password_done           -                anyone     -
account_reset_password_from_key       reset-key        anyone     anyone
account_reset_password_from_key_done  -                anyone     -
mfa_index                             -                staff      -
mfa_authenticate                      -                anyone     anyone
mfa_reauthenticate                    -                staff      staff
mfa_activate_totp                     -                staff      staff
mfa_deactivate_totp                   -                two-step   two-step
mfa_view_recovery_codes               -                two-step   -
mfa_generate_recovery_codes           -                staff      staff
mfa_download_recovery_codes           -                two-step   two-step
socialaccount_login_cancelled         -                anyone     -
openid_connect_login                  no-provider      nobody     nobody
openid_connect_callback               no-provider      nobody     nobody

api:tokens                            -                staff      -
api:new_token                         -                staff      staff
api:revoke_token                      token            -          its-owner
api:docs                              -                staff      -
api-v1:openapi-json                   -                anyone     anyone
api-v1:api-root                       -                anyone     anyone
api-v1:no_such_route                  -                anyone     anyone
api-v1:list_sheets                    -                staff      -
api-v1:get_sheet                      sheet            staff      -
api-v1:calculate_without_saving       -                -          staff
api-v1:list_factor_tables             -                staff      -
api-v1:get_factor_table               table            staff      -
api-v1:list_projects                  -                staff
api-v1:create_project                 -                POST:writers
api-v1:get_project                    project          staff      -
api-v1:change_project                 project          PATCH:members
api-v1:cancel_project                 project          -          managers
api-v1:reinstate_project              project          -          managers
api-v1:list_phase_links               project          staff      -
api-v1:list_phase_requests            -                staff      -
api-v1:accept_later_phase             request          -          owners
api-v1:unlink_phases                  request          -          unlinkers
api-v1:list_calculations              project          staff
api-v1:create_calculation             project          POST:members
api-v1:get_calculation                draft            staff      -
api-v1:save_draft                     draft            PUT:members
api-v1:delete_draft                   draft            DELETE:members
api-v1:submit                         draft            -          members
api-v1:reopen                         approved         -          members
api-v1:review_queue                   -                reviewers  -
api-v1:list_revisions                 approved         staff      -
api-v1:get_revision                   revision         staff      -
api-v1:decide                         revision         -          reviewers
api-v1:revoke                         in-force         -          reviewers
api-v1:get_draft_pdf                  draft            staff      -
api-v1:get_revision_pdf               revision         staff      -
api-v1:get_portfolio                  -                staff      -
api-v1:list_reports                   -                staff
api-v1:close_year                     -                POST:office
api-v1:check_year                     fiscal-year      overseers  -
api-v1:get_report                     report           staff      -
api-v1:list_report_changes            report           overseers  -
api-v1:get_report_file                report           staff      -
"""


def read_table():
    for name, subject, *cells in filter(None, map(str.split, TABLE.splitlines()[2:])):
        methods = (cell.rpartition(":") for cell in cells)
        defaults = zip(methods, ("GET", "POST"), strict=False)
        yield name, subject, {method or usual: who for (method, _, who), usual in defaults}


LINES = list(read_table())
